// What a data breakpoint watches, and the name for it that the client keeps.

import { offsetOf, type Scope, type VariableSymbol } from "../../compiler";
import { quote } from "../../text/words";
import { elementName } from "../../tooling/values/records";
import { Refusal } from "../host";
import type { Debuggee } from "../program/debuggee";

/** A cell of one activation. A later record in the same place is another one. */
export interface ActivationCell {
  readonly name: string;
  readonly bp: number;
  readonly activation: number;
  readonly offset: number;
  /** Machine code has none. */
  readonly scope: Scope | undefined;
}

export function activationCellAt(debuggee: Debuggee, cell: number): ActivationCell | undefined {
  const { machine } = debuggee;
  const { bp, scope } = debuggee.frameHolding(cell) ?? {};
  const name = debuggee.ownerOf(cell)?.name ?? `cell ${machine.addresses.ofCell(cell)}`;
  return bp === undefined ? undefined : { name, bp, scope, offset: cell - bp, activation: machine.activationAt(bp) };
}

/** Without an activation it is the cell in every activation of its block, or in machine code, of its BP. */
export type WatchedCell = Omit<ActivationCell, "activation"> & { readonly activation?: number };

/** A block's name after those of the blocks around it: `main.outer.inner`. */
export const pathOf = (scope: Scope): string =>
  scope
    .chain()
    .map(({ name }) => name)
    .reverse()
    .join(".");

/** The id names the cell twice: by its place for this run, and by its variable and indexes for a later one. */
export function dataIdOf(
  { machine, serial }: Debuggee,
  { bp, activation, offset, scope, name }: ActivationCell,
): string {
  const variable = scope?.variableAt(offset - machine.model.header.length);
  const element =
    variable?.isReference === false ? elementName(variable, offset - offsetOf(variable, machine.model)) : "";
  return [serial, bp, activation, offset, scope ? pathOf(scope) : "", element, name].join(" ");
}

/** A restart has other activations and perhaps another text, so there a variable is found anew by its name. */
export function watchedCellOf(debuggee: Debuggee, dataId: string): WatchedCell {
  const [, serial, bp, activation, offset, path, element, name] =
    /^(\d+) (\d+) (-?\d+) (\d+) (\S*) (\S*) (.*)$/.exec(dataId) ?? [];
  if (name === undefined) throw new Refusal("This is not a variable of the running program.");
  const scope = debuggee.file.analysis?.scopes.find((each) => pathOf(each) === path);
  const cell = { name, scope, bp: Number(bp), offset: Number(offset) };
  if (Number(serial) === debuggee.serial) return { ...cell, activation: Number(activation) };
  if (!element) return cell;
  const [variableName = "", ...indexes] = element.replaceAll("]", "").split("[");
  const variable = scope?.symbols.get(variableName);
  if (variable?.kind !== "variable") throw new Refusal(`The program no longer has ${quote(variableName)} there.`);
  const position = positionIn(variable, indexes.map(Number));
  if (typeof position === "string") throw new Refusal(`The program no longer has ${quote(element)}: ${position}.`);
  return { ...cell, name: element, offset: offsetOf(variable, debuggee.machine.model) + position };
}

/** How many cells into a variable an element is, or why it has no such element. */
function positionIn({ name, dimensions, isReference }: VariableSymbol, indexes: readonly number[]): number | string {
  if (isReference) return `${quote(name)} now stands for another variable`;
  const rank = dimensions.length;
  if (rank !== indexes.length)
    return `${quote(name)} ${rank === 0 ? "is not an array now" : `now has ${rank} ${rank === 1 ? "index" : "indexes"}`}`;
  let position = 0;
  for (const [at, { low, length = 0 }] of dimensions.entries()) {
    const index = indexes[at] as number;
    if (!(index >= low && index < low + length)) return `the index now runs from ${low} to ${low + length - 1}`;
    position = position * length + index - low;
  }
  return position;
}
