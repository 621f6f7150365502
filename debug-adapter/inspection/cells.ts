import type { VariableSymbol } from "../../compiler";
import { elementName } from "../../tooling/records";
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
