import type { Program } from "../../machine/models";
import type { Fault } from "../../machine/stops";
import type { Span } from "../../text/spans";
import type { Declared, Scope } from "../semantics/scopes";
import type { Branch, For, Loop } from "../syntax/tree";

/** Where an instruction came from. */
export interface Origin {
  readonly span: Span;
  /** Unset in a machine-code file, like `symbol`. */
  readonly scope?: Scope;
  /** What a LOD, STO or CAL names. */
  readonly symbol?: Declared | undefined;
}

export interface Routine {
  /** Where calls go. */
  readonly entry: number;
  /** The first instruction of its statement, by which its record is allocated. */
  readonly body: number;
}

/** The code of a condition. If it holds, the run goes on after `last`, and otherwise at the target of that jump. */
export interface Decision {
  readonly start: number;
  readonly last: number;
  /** Unset in a machine-code file, where each conditional jump is a decision. */
  readonly statement?: Branch | Loop | For;
}

/** Code for a machine, with all that ties it back to its text. */
export interface Executable extends Program {
  /** By address. */
  readonly origins: readonly Origin[];
  /** Where stepping stops, by address: each simple statement, each condition, and each block's end. */
  readonly stops: ReadonlyMap<number, Span>;
  readonly routines: ReadonlyMap<Scope, Routine>;
  readonly decisions: readonly Decision[];
  /** What a fault at an address means: at an index's check, or at one of P's, which divide by zero on purpose. */
  readonly guards: ReadonlyMap<number, Guard>;
}

export type Guard = (fault: Fault) => Fault;

/** A fault as the program's author should hear of it. */
export const explainFault = ({ guards }: Executable, pc: number, fault: Fault): Fault =>
  ((fault.kind === "division-by-zero" || fault.range) && guards.get(pc)?.(fault)) || fault;
