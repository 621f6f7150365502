import { describeBadInteger, parseInteger } from "../../machine/arithmetic";
import { Refusal } from "../host";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { BoundWatch, UNASSIGNED } from "../program/expressions";

/** Reads what was typed for Set Value: a number as the program's input would be, or else an expression. */
export function newValueOf(debuggee: Debuggee, text: string, { scope, bp }: SourceFrame): number {
  // The editor offers the row's whole text to edit, so our own remarks may come back with the value.
  const bare = text.replace(`(${UNASSIGNED})`, "").replace(/ → .*|(?<=') \(\d+\)/g, "");
  // As an expression, the smallest integer is the negation of a number that is too large.
  const number = /^([+-]?)\s*(\d+)$/.exec(bare.trim())?.slice(1).join("");
  const value = number ? parseInteger(number) : new BoundWatch(debuggee, bare, scope).valueAt(bp);
  if (value === undefined) throw new Refusal(`${describeBadInteger(number ?? bare)}.`);
  if (value < 0 && debuggee.file.settings.dialect.traits.naturalNumbers)
    throw new Refusal("P has only natural numbers.");
  return value;
}
