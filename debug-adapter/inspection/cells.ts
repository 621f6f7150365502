import { offsetOf, type Type, type VariableSymbol } from "../../compiler";
import { elementName, showBriefly, storageOf } from "../../tooling/values/records";
import type { Debuggee, SourceFrame } from "../program/debuggee";

export interface RecordCell {
  readonly index: number;
  /** The course's own number for it. */
  readonly address: number;
  readonly kind: "header" | "variable" | "operand";
  /** `SL`, a variable's name, or nothing. */
  readonly label: string;
  readonly variable: VariableSymbol | undefined;
}

/** What the cell at an offset of a frame's record is. In machine code, all above the header look alike. */
export function cellAt({ machine }: Debuggee, { bp, scope }: SourceFrame, offset: number): RecordCell {
  const { header } = machine.model;
  const variable = scope?.variableAt(offset - header.length);
  const kind =
    offset < header.length ? "header" : !scope || offset < header.length + scope.cells ? "variable" : "operand";
  return {
    index: bp + offset,
    address: machine.addresses.ofCell(bp + offset),
    kind,
    label:
      header[offset] ??
      (variable
        ? elementName(variable, offset - header.length - variable.slot)
        : kind === "variable" && scope
          ? "limit"
          : ""),
    variable,
  };
}

const ESCAPES = new Map([
  [9, "'\\t'"],
  [10, "'\\n'"],
]);

/** A value in little room: a character goes without its code. */
export const briefValue = (value: number, type: Type): string =>
  (type === "char" && ESCAPES.get(value)) || showBriefly(value, type);

/** The name of the variable, the element or the whole array at the cell that a reference parameter leads to. */
export function referentOf(debuggee: Debuggee, { dimensions }: VariableSymbol, cell: number): string | undefined {
  const owner = debuggee.ownerOf(cell);
  return dimensions.length > 0 ? owner?.variable.name : owner?.name;
}

const MAX_ARGUMENTS = 8;

/** A frame's name with what its parameters now hold, or for a reference, stand for: `swap(a[2], x)`. */
export function frameTitleOf(debuggee: Debuggee, { name, scope, bp }: SourceFrame): string {
  const { machine } = debuggee;
  const parameters = scope?.variables.slice(0, MAX_ARGUMENTS + 1).filter(({ isParameter }) => isParameter) ?? [];
  const shown = parameters.map((parameter, index) => {
    if (index === MAX_ARGUMENTS) return "…";
    const { cell, type } = storageOf(machine, parameter, bp + offsetOf(parameter, machine.model));
    return (parameter.isReference && referentOf(debuggee, parameter, cell)) || briefValue(machine.cell(cell), type);
  });
  return shown.length > 0 ? `${name}(${shown.join(", ")})` : name;
}
