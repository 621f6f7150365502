// What differs between the machines: how a block opens, and how arguments and results travel.
import { Op } from "../../machine/instructions";
import { REACH } from "../../machine/memory";
import type { Span } from "../../text/spans";
import type { ResolvedProgram } from "../semantics/resolver";
import type { Scope } from "../semantics/scopes";
import type { Call } from "../syntax/tree";
import type { Executable } from "./executable";
import { Generator } from "./generator";

/** Compiles a program that has no errors, for the machine of its program. */
export function generate(program: ResolvedProgram): Executable {
  const { operands, blocks } = program.model;
  return new (operands === "registers" ? RegisterGenerator : STACK_GENERATORS[blocks])(program).generate();
}

class StackGenerator extends Generator {
  protected prologue(scope: Scope, heading: Span): void {
    const jump = this.emit(heading, Op.Jump);
    for (const child of scope.children) this.block(child);
    this.land(jump);
    const allocation = this.emit(heading, Op.Allocate, 0, 0, this.recordSize(scope));
    if (this.model.callsEnter === "allocation") this.entries.set(scope, allocation);
  }

  /** Arguments are pushed where the new record will have them, and SP steps back before the call. */
  protected call(call: Call, slot: number, wantsResult: boolean): void {
    const header = this.model.header.length;
    if (call.args.length > 0) {
      this.emit(call, Op.Allocate, 0, 0, header);
      this.emit(call, Op.Allocate, 0, 0, -header - this.arguments(call, slot + header));
    }
    this.emitCall(call);
    // The result is in FV, the cell just above the caller's operands.
    if (wantsResult) this.emit(call, Op.Allocate, 0, 0, 1);
  }
}

/** Only the main block jumps, so a procedure starts after those inside it, which may already have called it. */
class JumpOnceGenerator extends StackGenerator {
  protected override prologue(scope: Scope, heading: Span): void {
    const jump = scope.owner ? undefined : this.emit(heading, Op.Jump);
    for (const child of scope.children) this.block(child);
    if (jump !== undefined) this.land(jump);
    this.entries.set(scope, this.emit(heading, Op.Allocate, 0, 0, this.recordSize(scope)));
  }
}

class AllocateFirstGenerator extends StackGenerator {
  protected override prologue(scope: Scope, heading: Span): void {
    this.emit(heading, Op.Allocate, 0, 0, this.model.header.length);
    if (scope.cells > 0) this.emit(heading, Op.Allocate, 0, 0, scope.cells);
    for (const child of scope.children) {
      const jump = this.emit(heading, Op.Jump);
      this.block(child);
      this.land(jump);
    }
  }
}

class RegisterGenerator extends Generator {
  protected prologue(scope: Scope, heading: Span): void {
    const jump = this.emit(heading, Op.Jump);
    for (const child of scope.children) this.block(child);
    this.land(jump);
    this.emit(heading, Op.Allocate, 0, 0, this.recordSize(scope));
  }

  /** RP moves past the pending operands, and the register below it remembers the way back. */
  protected call(call: Call, slot: number, wantsResult: boolean): void {
    if (!wantsResult && call.args.length === 0) {
      this.emitCall(call);
      return;
    }
    const record = this.recordSize(this.scope);
    this.emit(call, Op.SaveRegisterPointer, slot + 1);
    this.emit(call, Op.AdvanceRegisters, 0, 0, slot + 2);
    // All are evaluated before any is stored, since a call among them would overwrite the new record.
    const cells = this.arguments(call, slot);
    const size = this.model.header.length + cells;
    if (size > REACH) this.emit(call, Op.Allocate, 0, 0, size);
    for (let index = 0; index < cells; index++)
      this.emit(call.args[index] ?? call, Op.Store, slot + index, 0, record + this.model.header.length + index);
    if (size > REACH) this.emit(call, Op.Allocate, 0, 0, -size);
    this.emitCall(call);
    this.emit(call, Op.RestoreRegisters, slot + 1);
    if (wantsResult) this.emit(call, Op.Load, slot, 0, record);
  }
}

const STACK_GENERATORS = {
  jumpEach: StackGenerator,
  jumpOnce: JumpOnceGenerator,
  allocateFirst: AllocateFirstGenerator,
};
