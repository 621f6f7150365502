// Where a running program keeps its variables, and how their values read.

import { elementsOf, offsetOf, type Scope, type Type, type VariableSymbol, withIndexes } from "../../compiler";
import { characterOf } from "../../machine/output";
import type { State } from "../../machine/state";

/** The cell of a variable as seen from a record of `scope`, found along the static links in memory. */
export function cellOf(state: State, variable: VariableSymbol, scope: Scope, bp: number): number {
  return state.base(scope.level - variable.scope.level, bp) + offsetOf(variable, state.model);
}

/** A value, or an array or a row of one, from its first cell. */
export interface Storage {
  readonly cell: number;
  readonly type: Type;
  readonly dimensions: readonly { readonly low: number; readonly length: number }[];
}

/** `own` is the variable's cell. A reference leads on from there. */
export function storageOf(state: State, { isReference, type, dimensions }: VariableSymbol, own: number): Storage {
  return {
    cell: isReference ? state.addresses.cellAt(state.cell(own)) : own,
    type,
    dimensions: dimensions.map(({ low, length }) => ({ low, length: length ?? Math.max(0, state.cell(own + 1)) })),
  };
}

/** `position` counts from 0 along the first dimension. */
export function rowOf({ cell, type, dimensions: [, ...dimensions] }: Storage, position: number): Storage {
  return { cell: cell + position * elementsOf(dimensions), type, dimensions };
}

/** The name of the element that is some cells into a variable, as in `grid[2][0]`. */
export function elementName(array: VariableSymbol, position: number): string {
  const { name, dimensions, isReference } = array;
  if (isReference) return position === 0 ? name : `${name} length`;
  const indexOf = (at: number) =>
    Math.floor(position / elementsOf(dimensions.slice(at + 1))) % (dimensions[at]?.length ?? 1);
  return withIndexes(
    name,
    dimensions.map(({ low }, at) => low + indexOf(at)),
    array,
  );
}

/** A character comes with its code. */
export function showValue(value: number, type: Type): string {
  const brief = showBriefly(value, type);
  return brief.startsWith("'") ? `${brief} (${value})` : brief;
}

export function showBriefly(value: number, type: Type): string {
  if (type === "boolean") return value === 0 || value === 1 ? `${value === 1}` : `${value}`;
  const character = characterOf(value);
  return type === "char" && /^[^\ufffd\n\t]/u.test(character) ? `'${character}'` : `${value}`;
}

const PREVIEW_LENGTH = 10;

export function showStorage(state: State, storage: Storage, most = PREVIEW_LENGTH): string {
  const [first] = storage.dimensions;
  if (!first) return showValue(state.cell(storage.cell), storage.type);
  const length = Math.min(first.length, storage.dimensions.length > 1 ? Math.floor(most / 3) : most);
  const items = Array.from({ length }, (_, at) => showStorage(state, rowOf(storage, at), Math.ceil(most / 2)));
  return `[${[...items, ...(first.length > length ? ["…"] : [])].join(", ").replace(/ \(\d+\)/g, "")}]`;
}
