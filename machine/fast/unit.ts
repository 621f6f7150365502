// Translates the control flow of one unit. A guard at its start stands in for most of the interpreter's checks.
import { hasLevel, hasResult, Op } from "../instructions";
import { calleeFrame, checkRegisterMove, checkReturn, writeHeader } from "./calls";
import { checkBreakpoints, levelOf } from "./conditions";
import { skipPasses } from "./counting";
import { Cursor, DISPATCH, EXIT, type Path, type Region } from "./cursor";
import type { Callee } from "./inlining";
import { Control } from "./layout";
import { check, perform } from "./operations";
import type { Unit } from "./partition";
import { type Place, Places } from "./places";
import { movesRegisters, registersOf } from "./plan";
import { Wasm } from "./wasm";

const [REFUSE, REENTER, REPEAT] = ["refuse", "reenter", "repeat"];

/** The unit's own instructions, or those of a procedure that runs in place. */
type Stretch = Pick<Callee, "addresses" | "callees">;

/** A place that is jumped forward to. It is also the label of the block that ends there. */
interface Join {
  sources: number;
  /** The operands that the code there overwrites before anything can see them. */
  readonly doomed: readonly Place[];
  path?: Path;
}

/** Returns the number of locals that the unit needs. */
export function translateUnit(region: Region, unit: Unit): number {
  const { floor, deepestLevel, storesIndirectly } = survey(region, unit);
  const loops = unit.addresses.some((pc) => region.plan.successorsOf(pc).includes(unit.start));
  const places = new Places(region.body, region.layout, floor, loops && !storesIndirectly);
  new UnitTranslator(new Cursor(region, places, deepestLevel), unit).translate(loops);
  return places.localCount;
}

/** What must be known of a stretch before its first instruction is translated. */
function survey(region: Region, { addresses, callees }: Stretch) {
  const { plan, breakpoints } = region;
  let [floor, deepestLevel, storesIndirectly] = [Number.POSITIVE_INFINITY, 0, false];
  for (const pc of addresses) {
    const { op, l, registers } = plan.at(pc);
    const callee = callees.get(pc);
    const inner = callee && survey(region, callee);
    if (op === Op.Call) floor = Math.min(floor, plan.depthAt(pc));
    else if (hasResult(op) && !registers) floor = Math.min(floor, plan.depthAfter(pc) - 1);
    const conditions = breakpoints.get(pc)?.map(({ when }) => levelOf(when)) ?? [];
    deepestLevel = Math.max(deepestLevel, hasLevel(op) ? l : 0, inner ? l + inner.deepestLevel - 1 : 0, ...conditions);
    storesIndirectly ||= op === Op.StoreIndirect || inner?.storesIndirectly === true;
  }
  return { floor, deepestLevel, storesIndirectly };
}

class UnitTranslator {
  private maxDepth = 0;
  /** -1 while the unit has used none. */
  private maxRegister = -1;
  private runsCallsInPlace = false;

  constructor(
    private readonly c: Cursor,
    private readonly unit: Unit,
  ) {}

  translate(loops: boolean): void {
    const { c, unit } = this;
    const { body } = c;
    const recurses = unit.addresses.some(
      (pc) => c.region.plan.at(pc).op === Op.Call && c.region.plan.at(pc).target === unit.start,
    );
    body.open(Wasm.Block, REFUSE).open(recurses ? Wasm.Loop : Wasm.Block, REENTER);
    // The guard comes first, but depends on what the instructions turn out to use.
    const instructions = body.aside(() => {
      if (loops) skipPasses(c, unit);
      c.places.mirrors.known.clear();
      body.open(loops ? Wasm.Loop : Wasm.Block, REPEAT);
      this.stretch(unit);
      body.close();
    });
    this.guard();
    body.append(instructions).close().close().constant(unit.start).set(Control.Pc).branch(EXIT);
  }

  private guard(): void {
    const { body, places, state } = this.c;
    const refuse = () => body.branch(REFUSE, Wasm.BrIf);
    this.lacksFuel();
    refuse();
    body
      .get(Control.Bp)
      .plus(4 * (this.maxDepth - 1))
      .control(Control.StackRoof)
      .op(Wasm.GtS);
    refuse();
    if (this.maxRegister >= 0) {
      body
        .get(Control.Rp)
        .plus(4 * this.maxRegister)
        .control(Control.RegisterRoof)
        .op(Wasm.GeS);
      refuse();
    }
    if (this.runsCallsInPlace) {
      body.get(Control.Bp).control(Control.ReturnFloor).op(Wasm.LtU);
      refuse();
    }
    places.enter(state, refuse);
  }

  private lacksFuel(): void {
    this.c.body.get(Control.Fuel).constant(this.unit.size).op(Wasm.LtS);
  }

  /** In a procedure that runs in place, a return leads to `afterCall`. */
  private stretch(stretch: Stretch, afterCall?: Join): void {
    const { c } = this;
    const { plan } = c.region;
    const joins = this.joinsOf(stretch);
    const jump = (target: number) => {
      const join = joins.get(target);
      if (join) this.join(join);
      else if (target === this.unit.start) this.repeat();
      else this.leaveFor(target);
    };
    for (const [, join] of [...joins].sort(([a], [b]) => b - a)) c.body.open(Wasm.Block, join);
    for (const [index, pc] of stretch.addresses.entries()) {
      const join = joins.get(pc);
      if (join) this.arrive(join);
      c.pc = pc;
      this.maxDepth = Math.max(this.maxDepth, c.top, c.frame.offset + plan.depthAfter(pc));
      this.maxRegister = Math.max(this.maxRegister, ...registersOf(c.instruction));
      const goesOn = this.instruction(stretch, jump, afterCall);
      if (goesOn && (stretch.addresses[index + 1] !== pc + 1 || joins.has(pc + 1))) jump(pc + 1);
    }
  }

  private joinsOf(stretch: Stretch): Map<number, Join> {
    const { plan } = this.c.region;
    const inside = new Set(stretch.addresses.slice(1));
    const joins = new Map<number, Join>();
    for (const pc of stretch.addresses) {
      const { op, target } = plan.at(pc);
      if ((op !== Op.Jump && op !== Op.JumpIfFalse) || !inside.has(target)) continue;
      const fallsIn = stretch.addresses.includes(target - 1) && plan.fallsThrough(target - 1);
      const join = joins.get(target) ?? { sources: fallsIn ? 1 : 0, doomed: this.doomedAt(target, stretch) };
      join.sources++;
      joins.set(target, join);
    }
    return joins;
  }

  /** The operands that a run of plain pushes overwrites. */
  private doomedAt(start: number, { addresses }: Stretch): Place[] {
    const { c } = this;
    const doomed: Place[] = [];
    for (let pc = start; addresses.includes(pc) && !c.region.breakpoints.has(pc); pc++) {
      const { op, l, m } = c.region.plan.at(pc);
      if (op !== Op.Literal && op !== Op.Address && (op !== Op.Load || c.places.isOperand(c.variable(l, m)))) break;
      doomed.push(c.resultAt(pc));
    }
    return doomed;
  }

  /** Returns whether control can go on to the next instruction. */
  private instruction(stretch: Stretch, jump: (target: number) => void, afterCall: Join | undefined): boolean {
    const { c } = this;
    const { instruction, pc } = c;
    const { op, target } = instruction;
    const move =
      op === Op.Return && !afterCall ? checkReturn(c) : movesRegisters(op) ? checkRegisterMove(c) : undefined;
    check(c);
    checkBreakpoints(c);
    c.uncharged++;
    if (op === Op.Call) return this.call(stretch);
    if (move) {
      c.settle();
      move();
      if (op === Op.Return) c.body.branch(DISPATCH);
      else this.enterUnit(pc + 1);
    } else if (op === Op.Return) this.join(afterCall as Join);
    else if (op === Op.Jump) jump(target);
    else if (op === Op.JumpIfFalse) {
      c.operand(0)
        .plus(c.state.model.trueIs - 1)
        .op(Wasm.Eqz);
      c.fork(() => jump(target));
    } else perform(c);
    c.previous = instruction;
    return !move && c.region.plan.fallsThrough(pc);
  }

  private call(stretch: Stretch): boolean {
    const { c } = this;
    const { pc, frame, top, instruction } = c;
    const callee = stretch.callees.get(pc);
    this.maxDepth = Math.max(this.maxDepth, top + c.state.model.header.length);
    writeHeader(c);
    if (!callee) {
      c.settle();
      c.moveBp(top);
      this.enterUnit(instruction.target);
      return false;
    }
    const sources = callee.addresses.filter((each) => c.region.plan.at(each).op === Op.Return).length;
    const afterCall = { sources, doomed: this.doomedAt(pc + 1, stretch) };
    this.runsCallsInPlace = true;
    c.body.open(Wasm.Block, afterCall);
    [c.frame, c.previous] = [calleeFrame(c), undefined];
    this.stretch(callee, afterCall);
    c.frame = frame;
    this.arrive(afterCall);
    return true;
  }

  /** A lone path carries its unsaved operands along. Where several meet, each settles first. */
  private join(join: Join): void {
    const { c } = this;
    if (join.sources > 1) c.settle(join.doomed);
    const { path } = c;
    for (const place of path.known) if (join.path?.known.has(place) === false) path.known.delete(place);
    join.path = path;
    c.body.branch(join);
  }

  private arrive(join: Join): void {
    const { c } = this;
    c.body.close();
    [c.path, c.previous] = [join.path as Path, undefined];
  }

  private repeat(): void {
    const { c, unit } = this;
    c.charge();
    this.lacksFuel();
    c.fork(() => {
      c.settle();
      c.body.branch(REFUSE);
    });
    c.settle(this.doomedAt(unit.start, unit));
    c.body.branch(REPEAT);
  }

  private leaveFor(target: number): void {
    this.c.settle();
    this.enterUnit(target);
  }

  private enterUnit(target: number): void {
    const { body, region } = this.c;
    if (target === this.unit.start) body.branch(REENTER);
    else if (target > this.unit.start && region.entries.has(target)) body.branch(target);
    else body.constant(target).set(Control.Pc).branch(DISPATCH);
  }
}
