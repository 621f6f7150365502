// Watches and conditions. They only read memory, and have no loops or calls, so they cannot change
// the program or hang it.
import { canonicalVariable, type Declared, evaluate, type Scope, walk } from "../../compiler";
import type { State } from "../../machine/state";
import { quote } from "../../text/words";
import { cellOf } from "../../tooling/records";
import { displayName, lookUpWatched, parseWatch, type Watch } from "../../tooling/watch";
import { Refusal } from "../host";
import type { Activation, Debuggee } from "./debuggee";

/** A store that is about to happen, which a data breakpoint's condition should see as done. */
export interface PendingStore {
  readonly cell: number;
  readonly value: number;
}

export const MACHINE_WORDS = ["PC", "BP", "SP", "RP"];
export const UNASSIGNED = "not assigned yet";

/** An expression whose names are resolved for the statement of one scope. */
export class BoundWatch {
  private readonly tree: Watch;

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

  /** The symbol that the whole expression is, if it is one name. */
  get symbol(): Declared | undefined {
    return this.tree.kind === "name" ? this.tree.symbol : undefined;
  }

  valueAt(bp: number, pending?: PendingStore): number {
    const { machine } = this.debuggee;
    const value = evaluate(this.tree, ({ symbol, text }) => {
      if (symbol?.kind === "constant") return symbol.value;
      if (symbol?.kind !== "variable" || !this.scope) return this.unnamed(text, machine);
      const cell = cellOf(machine, symbol, this.scope, bp);
      return cell === pending?.cell ? pending.value : machine.cell(cell);
    });
    if (value === undefined) throw new Refusal("Division by zero.");
    return value;
  }

  textAt(bp: number): string {
    const { symbol, scope, debuggee, tree } = this;
    const value = this.valueAt(bp);
    if (tree.kind === "comparison" || tree.kind === "odd" || tree.kind === "even") return value ? "true" : "false";
    const isUnassigned =
      symbol?.kind === "variable" && scope && !debuggee.isAssigned(symbol, cellOf(debuggee.machine, symbol, scope, bp));
    return isUnassigned ? `${value} (${UNASSIGNED})` : `${value}`;
  }

  /** The names that no program declares: `PC`, `R0`, `cell7`, and the variables that a P program never mentions. */
  private unnamed(text: string, state: State): number | undefined {
    if (this.debuggee.file.settings.language === "plang" && canonicalVariable(text)) return 0;
    const [, kind, number] = /^(cell|r)(\d+)$/i.exec(text) ?? [];
    if (kind?.length === 1) return state.memory.hasRegisters ? state.register(Number(number)) : undefined;
    if (kind) return state.cell(state.addresses.cellAt(Number(number)));
    const { pc, bp, sp } = state.pointers;
    return [pc, bp, sp, state.rp][MACHINE_WORDS.indexOf(text.toUpperCase())];
  }
}

export function watchText(debuggee: Debuggee, text: string, { bp, scope }: Activation): string {
  return new BoundWatch(debuggee, text, scope).textAt(bp);
}
