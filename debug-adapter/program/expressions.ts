// Watches and conditions. They only read memory, and have no loops or calls, so they cannot change
// the program or hang it.
import {
  canonicalVariable,
  type Expression,
  evaluate,
  isPlace,
  nameOf,
  outOfRange,
  type Place,
  type Scope,
  typeOf,
  type VariableSymbol,
  walk,
} from "../../compiler";
import type { State } from "../../machine/state";
import { quote } from "../../text/words";
import { cellOf, rowOf, type Storage, showStorage, showValue, storageOf } from "../../tooling/values/records";
import { displayName, lookUpWatched, parseWatch } from "../../tooling/values/watch";
import { Refusal } from "../host";
import type { Debuggee } from "./debuggee";
import { type ConditionContext, type Terms, termsOf } from "./watch-terms";

/** A store that is about to happen, which a data breakpoint's condition should see as done. */
export interface PendingStore {
  readonly cell: number;
  readonly value: number;
}

export const REGISTER_NAMES = ["PC", "BP", "SP", "RP"];
export const UNASSIGNED = "not assigned yet";

/** An expression whose names are resolved for the statement of one scope. */
export class BoundWatch {
  private readonly tree: Expression;

  constructor(
    private readonly debuggee: Debuggee,
    text: string,
    private readonly scope: Scope | undefined,
  ) {
    const { dialect } = debuggee.file.settings;
    const parsed = parseWatch(text, scope, dialect);
    if (typeof parsed === "string") throw new Refusal(parsed);
    this.tree = parsed;
    walk(parsed, (node) => {
      if (node.kind !== "name") return;
      node.symbol = scope && lookUpWatched(node.text, scope, dialect);
      const shown = quote(displayName(node.text));
      if (node.symbol?.kind === "procedure") throw new Refusal(`${shown} is a procedure, not a value.`);
      if (!node.symbol && this.unnamed(node.text, debuggee.machine) === undefined)
        throw new Refusal(`${shown} is not visible here.`);
    });
  }

  /** The variable that the whole expression is, or is an element of. */
  get variable(): VariableSymbol | undefined {
    const symbol = isPlace(this.tree) ? nameOf(this.tree).symbol : undefined;
    return symbol?.kind === "variable" ? symbol : undefined;
  }

  /** Where its value is, if the whole expression is a variable, an element, or a row of an array. */
  storageAt(bp: number): Storage | undefined {
    return isPlace(this.tree) ? this.locate(this.tree, bp) : undefined;
  }

  valueAt(bp: number, pending?: PendingStore): number {
    return this.evaluate(this.tree, bp, pending);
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

  private evaluate(node: Expression, bp: number, pending?: PendingStore): number {
    const { machine } = this.debuggee;
    const value = evaluate(node, (place) => {
      const { symbol, text } = nameOf(place);
      const storage = this.locate(place, bp, pending);
      if (!storage) return symbol?.kind === "constant" ? symbol.value : this.unnamed(text, machine);
      if (storage.dimensions.length > 0)
        throw new Refusal(`${quote(displayName(text))} is an array. Name one of its elements.`);
      return storage.cell === pending?.cell ? pending.value : machine.cell(storage.cell);
    });
    if (value === undefined) throw new Refusal("Division by zero.");
    return value;
  }

  private locate(place: Place, bp: number, pending?: PendingStore): Storage | undefined {
    const { machine } = this.debuggee;
    const { symbol, text } = nameOf(place);
    const whole =
      symbol?.kind === "variable" && this.scope
        ? storageOf(machine, symbol, cellOf(machine, symbol, this.scope, bp))
        : undefined;
    return (place.kind === "element" ? place.indexes : []).reduce((storage, index) => {
      const [dimension] = storage?.dimensions ?? [];
      if (!storage || !dimension)
        throw new Refusal(`${quote(displayName(text))} takes no ${storage === whole ? "" : "further "}index.`);
      const [value, { low, length }] = [this.evaluate(index, bp, pending), dimension];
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
