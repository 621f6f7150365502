import type { Output } from "./output";

// biome-ignore format: a table
export const FAULT_KINDS = [
  "division-by-zero", "overflow", "stack-full", "stack-underflow", "bad-address", "bad-level", "bad-jump",
  "bad-register", "bad-instruction", "bad-input", "step-limit", "bad-index",
] as const;

export type FaultKind = (typeof FAULT_KINDS)[number];

export interface Fault {
  readonly kind: FaultKind;
  readonly message: string;
  /** For `bad-index`: the index counted from 0, and the length that it had to be below. */
  readonly range?: readonly [index: number, length: number];
}

/** Why a run returned. After `fault` and `input`, PC is still on the instruction, which has changed nothing. */
export type Stop =
  | { readonly reason: "halt" | "input" | "breakpoint" | "returned" | "budget" }
  | ({ readonly reason: "output" } & Output)
  | { readonly reason: "fault"; readonly fault: Fault };

export const faultStop = (kind: FaultKind, message: string): Stop => ({ reason: "fault", fault: { kind, message } });

export const stepLimitFault = (limit: number): Fault => ({
  kind: "step-limit",
  message: `The program was stopped after ${limit} instructions. Does a loop never end?`,
});

export const END_OF_INPUT: Fault = {
  kind: "bad-input",
  message: "The program asks for a number, but the input has ended.",
};
