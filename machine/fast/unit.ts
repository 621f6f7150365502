// Translates the control flow of one unit. A guard at its start stands in for most of the interpreter's checks.
import { isTest, Op } from "../instructions";
import { checkRegisterMove, checkReturn, writeHeader } from "./calls";
import { checkBreakpoints } from "./conditions";
import { skipPasses } from "./counting";
import { Cursor, calleeFrame, DISPATCH, EXIT, type Path, type Region } from "./cursor";
import type { Stretch } from "./inlining";
import { Control } from "./layout";
import { check, perform } from "./operations";
import type { Unit } from "./partition";
import { type Place, Places } from "./places";
import { movesRegisters, registersOf } from "./plan";
import { survey } from "./survey";
import { Wasm } from "./wasm";

const [REFUSE, REENTER, REPEAT] = ["refuse", "reenter", "repeat"];

/** A place that is jumped forward to. It is also the label of the block that ends there. */
interface Join {
  sources: number;
  /** The operands that the code there overwrites before anything can see them. */
  readonly doomed: readonly Place[];
  path?: Path;
}

/** Returns the number of locals that the unit needs. */
export function translateUnit(region: Region, unit: Unit): number {
  const facts = survey(region, unit);
  const places = new Places(
    region.body,
    region.layout,
    facts.floor,
    facts.loops && !facts.storesAnywhere,
    facts.storedArrays,
  );
  new UnitTranslator(new Cursor(region, places, facts), unit).translate();
  return places.localCount;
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

  translate(): void {
    const { c, unit } = this;
    const { body } = c;
    const { loops } = c.survey;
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
      c.elements = c.survey.elements.get(stretch) ?? c.elements;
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
    else if (op === Op.JumpIfFalse) this.branch(() => jump(target));
    else perform(c);
    c.previous = instruction;
    return !move && c.region.plan.fallsThrough(pc);
  }

  /** Past the jump, a comparison's result is a constant on either side, and the engine then need not compute it. */
  private branch(jump: () => void): void {
    const { c } = this;
    const { trueIs } = c.state.model;
    const { previous, instruction } = c;
    const isCompared =
      isTest(previous?.op ?? Op.Invalid) && previous?.registers?.result === instruction.registers?.first;
    const know = (value: number) => isCompared && c.body.constant(value).set(c.operandPlace(0).local);
    c.operand(0)
      .plus(trueIs - 1)
      .op(Wasm.Eqz);
    c.fork(() => {
      know(1 - trueIs);
      jump();
    });
    know(trueIs);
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
    [c.frame, c.previous] = [calleeFrame(frame, top - frame.offset, instruction.l), undefined];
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
    for (const fact of ["known", "marked"] as const)
      for (const place of path[fact]) if (join.path?.[fact].has(place) === false) path[fact].delete(place);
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
