// Translates one unit. A guard at its start stands in for most of the interpreter's checks. Whatever
// could still go wrong leaves by a side exit, before the instruction, for the interpreter to do.
import { hasLevel, type Instruction, isIndirect, isTest, Op, operandCount } from "../instructions";
import { hasResultCell } from "../models";
import { Control, type Layout } from "./layout";
import { toAddress, toIndex } from "./links";
import { type Place, Places, REGISTERS } from "./places";
import { type Plan, registersOf, type Unit } from "./plan";
import { type Body, Wasm } from "./wasm";

export const EXIT = "exit";
export const DISPATCH = "dispatch";
const REPEAT = "repeat";

const BINARY = new Map([
  [Op.Add, Wasm.Add],
  [Op.Subtract, Wasm.Sub],
  [Op.Multiply, Wasm.Mul],
  [Op.Divide, Wasm.DivS],
  [Op.Modulo, Wasm.RemS],
  [Op.Equal, Wasm.Eq],
  [Op.NotEqual, Wasm.Ne],
  [Op.Less, Wasm.LtS],
  [Op.LessEqual, Wasm.LeS],
  [Op.Greater, Wasm.GtS],
  [Op.GreaterEqual, Wasm.GeS],
]);

const MAX_UNROLLED_MARKS = 12;

export interface Region {
  readonly body: Body;
  readonly plan: Plan;
  readonly layout: Layout;
  /** The addresses at which its units start. Each is the label of a block that ends there. */
  readonly entries: ReadonlySet<number>;
}

export class UnitTranslator {
  private readonly body: Body;
  private readonly plan: Plan;
  private readonly places: Places;
  /** The addresses that jumps inside the unit go forward to. */
  private readonly joins = new Set<number>();
  private readonly deepestLevel: number;
  private pc: number;
  /** Instructions since fuel was last charged. */
  private uncharged = 0;
  private maxDepth = 0;
  /** -1 while the unit has used none. */
  private maxRegister = -1;

  constructor(
    private readonly region: Region,
    private readonly unit: Unit,
  ) {
    this.body = region.body;
    this.plan = region.plan;
    const code = region.plan.state.code.slice(unit.start, unit.end);
    this.places = new Places(
      region.body,
      region.layout,
      code.some(({ op }) => op === Op.StoreIndirect),
    );
    this.deepestLevel = Math.max(0, ...code.map(({ op, l }) => (hasLevel(op) ? l : 0)));
    this.pc = unit.start;
  }

  /** Returns the number of locals that the unit needs. */
  translate(): number {
    // The guard comes first, but depends on what the instructions turn out to use.
    const instructions = this.body.aside(() => this.instructions());
    this.guard();
    this.body.append(instructions);
    return this.places.localCount;
  }

  private get depth(): number {
    return this.plan.depths[this.pc] as number;
  }

  private guard(): void {
    const { body, unit } = this;
    const refuse = () => body.branch(EXIT, Wasm.BrIf);
    body.constant(unit.start).set(Control.Pc);
    body
      .get(Control.Sp)
      .get(Control.Bp)
      .plus((this.plan.depths[unit.start] as number) - 1)
      .op(Wasm.Ne);
    refuse();
    body
      .get(Control.Bp)
      .plus(this.maxDepth - 1)
      .get(Control.StackRoof)
      .op(Wasm.GtS);
    refuse();
    if (this.maxRegister >= 0) {
      body.get(Control.Rp).plus(this.maxRegister).get(Control.RegisterRoof).op(Wasm.GeS);
      refuse();
    }
    this.places.enter(this.plan.state, refuse);
  }

  private instructions(): void {
    const { body, plan, joins } = this;
    const { start, end } = this.unit;
    for (let pc = start; pc < end; pc++) {
      const { op, target } = plan.state.code[pc] as Instruction;
      if ((op === Op.Jump || op === Op.JumpIfFalse) && target > pc && target < end) joins.add(target);
      // Where the next instruction was first reached at another depth, its code is of no use to this one.
      if (pc + 1 < end && plan.depths[pc + 1] !== plan.depthAfter(pc)) joins.add(pc + 1);
    }
    body.open(Wasm.Loop, REPEAT);
    body
      .get(Control.Fuel)
      .constant(end - start)
      .op(Wasm.LtS)
      .branch(EXIT, Wasm.BrIf);
    for (const join of [...joins].sort((a, b) => b - a)) body.open(Wasm.Block, join);

    for (; this.pc < end; this.pc++) {
      const next = this.pc + 1;
      const instruction = plan.state.code[this.pc] as Instruction;
      this.maxDepth = Math.max(this.maxDepth, this.depth, plan.depthAfter(this.pc));
      this.maxRegister = Math.max(this.maxRegister, ...registersOf(instruction));
      const goesOn = this.instruction(instruction);
      if (goesOn && (next === end || joins.has(next))) {
        this.endBlock();
        this.jump(next, plan.depthAfter(this.pc));
      }
      if (joins.has(next)) {
        body.close();
        this.places.join();
      }
    }
    body.close();
  }

  /** Returns whether control can go on to the next instruction. */
  private instruction(instruction: Instruction): boolean {
    const { body, places } = this;
    const { op, l, m } = instruction;
    if ((op === Op.Divide || op === Op.Modulo) && !this.hasSafeDivisor(instruction)) {
      // WebAssembly traps on a divisor of 0, and on the one overflow that a divisor of -1 can cause.
      places.read(this.operand(instruction, 1));
      body.plus(1).constant(2).op(Wasm.LtU);
      this.sideExit();
    } else if (op === Op.CheckIndex) this.checkIndex(instruction);
    else if (isIndirect(op)) return this.indirect(instruction);
    else if (op === Op.Return) return this.leave();
    else if (op === Op.AdvanceRegisters || op === Op.RestoreRegisters) return this.moveRegisterPointer(instruction);
    this.uncharged++;

    switch (op) {
      case Op.Jump:
      case Op.JumpIfFalse:
        return this.branch(instruction);
      case Op.Call:
        return this.call(l, instruction.target);
      case Op.Newline:
        return true;
      case Op.Allocate:
        this.clearMarks(m);
        return true;
      case Op.Store:
        places.read(this.operand(instruction, 0));
        places.write(places.at(l, m));
        if (this.plan.state.memory.tracked)
          body
            .get(places.baseOf(l))
            .constant(1)
            .store(this.region.layout.marks + 4 * m);
        return true;
    }
    this.value(instruction);
    this.deliver(instruction);
    return true;
  }

  private deliver({ op, registers }: Instruction): void {
    const { places } = this;
    places.write(registers ? places.at(REGISTERS, registers.result) : places.at(0, this.depth - operandCount(op)));
  }

  private checkIndex(instruction: Instruction): void {
    const [index, length] = [this.operand(instruction, 0), this.operand(instruction, 1)];
    this.places.read(index);
    this.places.read(length);
    this.body.op(Wasm.GeU).get(length.local).constant(0).op(Wasm.LtS).op(Wasm.Or);
    this.sideExit();
  }

  /** Memory is brought up to date first, since the address may be that of a place in a local. */
  private indirect(instruction: Instruction): true {
    const { body, places } = this;
    const { addresses, model, memory } = this.plan.state;
    const { cells, marks } = this.region.layout;
    const [cell, isStore] = [places.newLocal(), instruction.op === Op.StoreIndirect];
    places.flush();
    places.read(this.operand(instruction, 0));
    toIndex(body, addresses).set(cell);
    body
      .get(cell)
      .plus(-1)
      .get(Control.Bp)
      .plus(this.depth - 1)
      .op(Wasm.GeU);
    body.get(cell).constant(2).op(Wasm.Shl).set(cell);
    // The unit has already followed these links.
    for (let level = 0; isStore && level < this.deepestLevel; level++)
      body
        .get(cell)
        .get(places.baseOf(level))
        .plus(4 * model.staticLink)
        .op(Wasm.Eq)
        .op(Wasm.Or);
    this.sideExit();
    this.uncharged++;
    body.get(cell);
    if (isStore) {
      places.read(this.operand(instruction, 1));
      body.store(cells);
      if (memory.tracked) body.get(cell).constant(1).store(marks);
      places.join();
    } else {
      body.load(cells);
      this.deliver(instruction);
    }
    return true;
  }

  /** Whether the divisor is a literal, just loaded, that cannot trap. */
  private hasSafeDivisor({ registers }: Instruction): boolean {
    const { code } = this.plan.state;
    const before = this.pc > this.unit.start && !this.joins.has(this.pc) ? code[this.pc - 1] : undefined;
    return before?.op === Op.Literal && before.m > 0 && before.registers?.result === registers?.second;
  }

  private value(instruction: Instruction): void {
    const { body, places } = this;
    const { op, l, m } = instruction;
    if (op === Op.Literal) body.constant(m);
    else if (op === Op.Load) places.read(places.at(l, m));
    else if (op === Op.Address) {
      body
        .get(places.baseOf(places.at(l, m).level))
        .constant(2)
        .op(Wasm.ShrU)
        .plus(m);
      toAddress(body, this.plan.state.addresses);
    } else if (op === Op.CheckIndex) places.read(this.operand(instruction, 0));
    else if (op === Op.SaveRegisterPointer) body.get(Control.Rp);
    else {
      if (op === Op.Negate) body.constant(0);
      places.read(this.operand(instruction, 0));
      if (op === Op.Negate) body.op(Wasm.Sub);
      else if (op === Op.Odd) body.constant(1).op(Wasm.And);
      else if (op === Op.Even) body.constant(1).op(Wasm.And).op(Wasm.Eqz);
      else {
        places.read(this.operand(instruction, 1));
        body.op(BINARY.get(op) as Wasm);
      }
      if (isTest(op) && this.plan.state.model.trueIs === 0) body.op(Wasm.Eqz);
    }
  }

  private operand({ op, registers }: Instruction, index: 0 | 1): Place {
    if (registers) return this.places.at(REGISTERS, index === 0 ? registers.first : registers.second);
    return this.places.at(0, this.depth - operandCount(op) + index);
  }

  private branch(instruction: Instruction): boolean {
    const jump = () => this.jump(instruction.target, this.plan.depthAfter(this.pc));
    this.endBlock();
    if (instruction.op === Op.Jump) jump();
    else {
      this.places.read(this.operand(instruction, 0));
      this.body
        .plus(this.plan.state.model.trueIs - 1)
        .op(Wasm.Eqz)
        .when(jump);
    }
    return instruction.op !== Op.Jump;
  }

  private call(levels: number, target: number): false {
    const { body, places, depth } = this;
    const { model, memory, addresses } = this.plan.state;
    const { cells, marks } = this.region.layout;
    const frame = places.baseOf(0);
    const cell = (offset: number) => 4 * (depth + offset);
    this.maxDepth = Math.max(this.maxDepth, depth + model.header.length);
    this.endBlock();
    if (model.clearsResult && hasResultCell(model))
      body
        .get(frame)
        .constant(0)
        .store(cells + cell(0));
    body.get(frame).get(places.baseOf(levels)).constant(2).op(Wasm.ShrU);
    toAddress(body, addresses).store(cells + cell(model.staticLink));
    toAddress(body.get(frame).get(Control.Bp), addresses).store(cells + cell(model.dynamicLink));
    body
      .get(frame)
      .constant(addresses.ofCode(this.pc + 1))
      .store(cells + cell(model.returnAddress));
    body.get(Control.Calls).plus(1).set(Control.Calls);
    if (memory.tracked)
      body
        .get(frame)
        .get(Control.Calls)
        .store(marks + cell(model.staticLink));
    body.get(Control.Bp).plus(depth).set(Control.Bp);
    this.enterUnit(target, 0);
    return false;
  }

  private leave(): false {
    const { body, places } = this;
    const { model, code, addresses } = this.plan.state;
    const [caller, target] = [places.newLocal(), places.newLocal()];
    const returnAddress = places.at(0, model.returnAddress);
    places.read(places.at(0, model.dynamicLink));
    toIndex(body, addresses).set(caller);
    places.read(returnAddress);
    body.plus(-model.codeStart).constant(model.codeStep).op(Wasm.DivS).set(target);
    // Three reasons to leave it to the interpreter: the caller asked, a bad dynamic link, a bad return address.
    body.get(Control.Bp).get(Control.ReturnFloor).op(Wasm.LeS);
    body.get(caller).plus(-1).get(Control.Bp).op(Wasm.GeU).op(Wasm.Or);
    body.get(target).constant(code.length).op(Wasm.GeU).op(Wasm.Or);
    body.get(target).constant(model.codeStep).op(Wasm.Mul).plus(model.codeStart);
    body.get(returnAddress.local).op(Wasm.Ne).op(Wasm.Or);
    this.sideExit();
    this.uncharged++;
    this.endBlock();
    this.setSp(0);
    body.get(caller).set(Control.Bp).get(target).set(Control.Pc).branch(DISPATCH);
    return false;
  }

  private moveRegisterPointer({ op, m }: Instruction): false {
    const { body, places } = this;
    const moved = places.newLocal();
    if (op === Op.AdvanceRegisters) body.get(Control.Rp).plus(m);
    else {
      body.get(Control.Rp).op(Wasm.Eqz);
      this.sideExit();
      body.get(places.baseOf(REGISTERS)).load(this.region.layout.registers - 4);
    }
    body.set(moved).get(moved).get(Control.RegisterRoof).op(Wasm.GeU);
    this.sideExit();
    this.uncharged++;
    this.endBlock();
    body.get(moved).set(Control.Rp);
    this.enterUnit(this.pc + 1, this.depth);
    return false;
  }

  private clearMarks(count: number): void {
    const { body } = this;
    const { model, memory } = this.plan.state;
    const from = Math.max(this.depth, model.header.length);
    const length = this.depth + count - from;
    if (!memory.tracked || length <= 0) return;
    const [frame, first] = [this.places.baseOf(0), this.region.layout.marks + 4 * from];
    if (length > MAX_UNROLLED_MARKS)
      body
        .get(frame)
        .plus(first)
        .constant(0)
        .constant(4 * length)
        .fill();
    else
      for (let index = 0; index < length; index++)
        body
          .get(frame)
          .constant(0)
          .store(first + 4 * index);
  }

  private endBlock(): void {
    this.places.flush();
    this.charge();
    this.uncharged = 0;
  }

  private jump(target: number, depth: number): void {
    const isAsPredicted = this.plan.depths[target] === depth;
    if (isAsPredicted && target === this.unit.start) this.body.branch(REPEAT);
    else if (isAsPredicted && target > this.pc && this.joins.has(target)) this.body.branch(target);
    else this.enterUnit(target, depth);
  }

  private enterUnit(target: number, depth: number): void {
    this.setSp(depth);
    if (target >= this.unit.end && this.region.entries.has(target)) this.body.branch(target);
    else this.body.constant(target).set(Control.Pc).branch(DISPATCH);
  }

  /** If the value on top is not zero, stops before the current instruction. */
  private sideExit(): void {
    this.body.when(() => {
      this.places.spill();
      this.charge();
      this.setSp(this.depth);
      this.body.constant(this.pc).set(Control.Pc).branch(EXIT);
    });
  }

  private charge(): void {
    if (this.uncharged > 0) this.body.get(Control.Fuel).plus(-this.uncharged).set(Control.Fuel);
  }

  private setSp(depth: number): void {
    this.body
      .get(Control.Bp)
      .plus(depth - 1)
      .set(Control.Sp);
  }
}
