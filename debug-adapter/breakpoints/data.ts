// What a data breakpoint watches, and the name for it that the client keeps.

import { offsetOf, type Scope } from "../../compiler";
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

export function dataIdOf(
  { machine, serial }: Debuggee,
  { bp, activation, offset, scope, name }: ActivationCell,
): string {
  const variable = scope?.variableAt(offset - machine.model.header.length);
  const position = variable ? offset - offsetOf(variable, machine.model) : 0;
  return [serial, bp, activation, offset, scope ? pathOf(scope) : "", variable?.name ?? "", position, name].join(" ");
}

/** A restart has other activations and perhaps another text, so there a variable is found anew by its name. */
export function watchedCellOf(debuggee: Debuggee, dataId: string): WatchedCell {
  const [, serial, bp, activation, offset, path, variableName, position, name] =
    /^(\d+) (\d+) (-?\d+) (\d+) (\S*) (\S*) (\d+) (.*)$/.exec(dataId) ?? [];
  if (name === undefined) throw new Refusal("This is not a variable of the running program.");
  const scope = debuggee.file.analysis?.scopes.find((each) => pathOf(each) === path);
  const cell = { name, scope, bp: Number(bp), offset: Number(offset) };
  if (Number(serial) === debuggee.serial) return { ...cell, activation: Number(activation) };
  if (!variableName) return cell;
  const variable = scope?.symbols.get(variableName);
  if (variable?.kind !== "variable" || Number(position) >= variable.cells)
    throw new Refusal(`The program no longer has ${quote(variableName)} there.`);
  return {
    ...cell,
    name: elementName(variable, Number(position)),
    offset: offsetOf(variable, debuggee.machine.model) + Number(position),
  };
}
