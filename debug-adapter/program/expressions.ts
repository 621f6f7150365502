// Watches and conditions. They only read the machine, and their calls run on a copy of it with a limit, so they
// cannot change the program or hang it.
import {
  bareCall,
  type Call,
  canonicalVariable,
  type Expression,
  evaluate,
  isPlace,
  nameOf,
  outOfRange,
  type Place,
  type ProcedureSymbol,
  type Scope,
  typeOf,
  type VariableSymbol,
  walk,
  withoutGroups,
} from "../../compiler";
import type { State } from "../../machine/state";
import { quote } from "../../text/words";
import { callProblem, callsIn, hasResult } from "../../tooling/values/calls";
import { cellOf, rowOf, type Storage, showStorage, showValue, storageOf } from "../../tooling/values/records";
import { displayName, lookUpWatched, parseWatch } from "../../tooling/values/watch";
import { Refusal } from "../host";
import type { Debuggee } from "./debuggee";
import { MachineCopy } from "./machine-copy";
import { type ConditionContext, type Terms, termsOf } from "./watch-terms";

/** A store that is about to happen, which a data breakpoint's condition should see as done. */
export interface PendingStore {
  readonly cell: number;
  readonly value: number;
}

export const REGISTER_NAMES = ["PC", "BP", "SP", "RP"];
export const UNASSIGNED = "not assigned yet";
const NO_CALLS = "An expression here cannot call a procedure. Only a watch or the Debug Console can.";

/** Where an expression is evaluated. */
interface Context {
  readonly bp: number;
  readonly pending?: PendingStore | undefined;
  /** What an expression with calls reads and changes, in place of the real machine. */
  readonly copy?: MachineCopy;
}

/** An expression whose names are resolved for the statement of one scope. */
export class BoundWatch {
  readonly tree: Expression;
  readonly hasCalls: boolean;

  /** An expression with calls has its value from `textOnCopy`. */
  constructor(
    private readonly debuggee: Debuggee,
    text: string,
    private readonly scope: Scope | undefined,
    { mayCall = false } = {},
  ) {
    const { dialect } = debuggee.file.settings;
    const parsed = parseWatch(text, scope, dialect);
    if (typeof parsed === "string") throw new Refusal(parsed);
    this.tree = parsed;
    walk(parsed, (node) => {
      if (node.kind !== "name") return;
      node.symbol = scope && lookUpWatched(node.text, scope, dialect);
      if (!node.symbol && this.unnamed(node.text, debuggee.machine) === undefined)
        throw new Refusal(`${quote(displayName(node.text))} is not visible here.`);
    });
    const calls = callsIn(parsed);
    this.hasCalls = calls.length > 0;
    if (this.hasCalls && !mayCall) throw new Refusal(NO_CALLS);
    const problem = calls.map((call) => callProblem(call, withoutGroups(parsed))).find(Boolean);
    if (problem) throw new Refusal(problem);
  }

  /** The variable that the whole expression is, or is an element of. */
  get variable(): VariableSymbol | undefined {
    const symbol = isPlace(this.tree) ? nameOf(this.tree).symbol : undefined;
    return symbol?.kind === "variable" ? symbol : undefined;
  }

  /** Where its value is, if the whole expression is a variable, an element, or a row of an array. */
  storageAt(bp: number): Storage | undefined {
    return isPlace(this.tree) ? this.locate(this.tree, { bp }) : undefined;
  }

  valueAt(bp: number, pending?: PendingStore): number {
    return this.evaluate(this.tree, { bp, pending });
  }

  /** If the whole expression is an element, the values of its indexes. */
  indexesAt(bp: number): number[] {
    return this.tree.kind === "element" ? this.tree.indexes.map((index) => this.evaluate(index, { bp })) : [];
  }

  termsFrom(context: ConditionContext): Terms | undefined {
    return termsOf(this.tree, this.scope, this.debuggee.machine, context);
  }

  textAt(bp: number): string {
    const { variable, debuggee } = this;
    const storage = this.storageAt(bp);
    return variable && storage
      ? storedText(debuggee, variable, storage)
      : showValue(this.valueAt(bp), typeOf(this.tree));
  }

  /** All its calls share one copy of the machine, so that each sees what those before it did, as in the program. */
  textOnCopy(bp: number): string {
    const copy = new MachineCopy(this.debuggee);
    try {
      const value = this.evaluate(this.tree, { bp, copy });
      const whole = withoutGroups(this.tree);
      const hasValue = whole.kind !== "call" || hasResult(whole.callee.symbol as ProcedureSymbol);
      const remarks = [...(hasValue ? [] : ["it ran on a copy, so nothing has changed"]), ...copy.remarks];
      const text = hasValue ? showValue(value, typeOf(whole)) : "no result";
      return remarks.length > 0 ? `${text} (${remarks.join("; ")})` : text;
    } finally {
      copy.machine.releaseMemory();
    }
  }

  private evaluate(tree: Expression, context: Context): number {
    const { pending, copy } = context;
    const { machine } = copy ?? this.debuggee;
    const value = evaluate(tree, (node) => {
      if (node.kind === "call") return this.call(node, context);
      if (node.kind === "name" && node.symbol?.kind === "procedure") return this.call(bareCall(node), context);
      const { symbol, text } = nameOf(node);
      const storage = this.locate(node, context);
      if (!storage) return symbol?.kind === "constant" ? symbol.value : this.unnamed(text, machine);
      if (storage.dimensions.length > 0)
        throw new Refusal(`${quote(displayName(text))} is an array. Name one of its elements.`);
      return storage.cell === pending?.cell ? pending.value : machine.cell(storage.cell);
    });
    if (value === undefined) throw new Refusal("Division by zero.");
    return value;
  }

  private call({ callee, args }: Call, context: Context): number {
    const { copy, bp } = context;
    if (!copy || !this.scope) throw new Refusal(NO_CALLS);
    const { machine } = copy;
    const procedure = callee.symbol as ProcedureSymbol;
    const cells = args.flatMap((argument, index) => {
      const parameter = procedure.inner.variables[index] as VariableSymbol;
      const storage = parameter.isReference && isPlace(argument) ? this.locate(argument, context) : undefined;
      if (!storage) return this.evaluate(argument, context);
      // An array of any length is passed as its address and its length.
      return [machine.addresses.ofCell(storage.cell), storage.dimensions[0]?.length ?? 0].slice(0, parameter.cells);
    });
    return copy.call(procedure, machine.base(this.scope.level - procedure.scope.level, bp), cells);
  }

  private locate(place: Place, context: Context): Storage | undefined {
    const { machine } = context.copy ?? this.debuggee;
    const { symbol, text } = nameOf(place);
    const whole =
      symbol?.kind === "variable" && this.scope
        ? storageOf(machine, symbol, cellOf(machine, symbol, this.scope, context.bp))
        : undefined;
    return (place.kind === "element" ? place.indexes : []).reduce((storage, index) => {
      const [dimension] = storage?.dimensions ?? [];
      if (!storage || !dimension)
        throw new Refusal(`${quote(displayName(text))} takes no ${storage === whole ? "" : "further "}index.`);
      const [value, { low, length }] = [this.evaluate(index, context), dimension];
      if (value < low || value >= low + length) throw new Refusal(outOfRange(displayName(text), value, low, length));
      return rowOf(storage, value - low);
    }, whole);
  }

  /** The names that no program declares: `PC`, `R0`, `cell7`, and the variables that a P program never mentions. */
  private unnamed(text: string, state: State): number | undefined {
    if (this.debuggee.file.settings.dialect.traits.implicitVariables && canonicalVariable(text)) return 0;
    const [, kind, number] = /^(cell|r)(\d+)$/i.exec(text) ?? [];
    if (kind?.length === 1) return state.memory.hasRegisters ? state.register(Number(number)) : undefined;
    if (kind) return state.cell(state.addresses.cellAt(Number(number)));
    const { pc, bp, sp } = state.pointers;
    return [pc, bp, sp, state.rp][REGISTER_NAMES.indexOf(text.toUpperCase())];
  }
}

/** A variable's value, or an element's, with what there is to say of it. */
export function storedText(debuggee: Debuggee, variable: VariableSymbol, storage: Storage): string {
  const text = showStorage(debuggee.machine, storage);
  return storage.dimensions.length > 0 || debuggee.isAssigned(variable, storage.cell)
    ? text
    : `${text} (${UNASSIGNED})`;
}
