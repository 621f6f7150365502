import { Op } from "../../machine/instructions";
import type { Fault } from "../../machine/stops";
import { elementsOf } from "../semantics/layout";
import { piecesOf } from "../semantics/printing";
import { typeOf } from "../semantics/types";
import type { Name, Read, Write } from "../syntax/tree";
import { isIndirect, type ValueGenerator, variableOf } from "./values";

export const P_NEGATIVE_INPUT: Fault = {
  kind: "bad-input",
  message: "P has only natural numbers, but the input is negative.",
};

export function write(g: ValueGenerator, node: Write): void {
  const pieces = piecesOf(node, g.program.dialect.rules.output);
  for (const piece of pieces) {
    if (piece.as === "string") writeArray(g, piece.array);
    else if (piece.as === "text") {
      for (const character of piece.text) {
        g.emit(node, Op.Literal, 0, 0, character.codePointAt(0));
        g.emit(node, Op.PrintCharacter);
      }
    } else {
      g.expression(piece.value, 0);
      if (piece.as !== "line") g.emit(node, piece.as === "number" ? Op.PrintNumber : Op.PrintCharacter);
      else if (g.has(Op.Write)) g.emit(node, Op.Write);
      // Where every store prints, a value is written by storing it in the cell that it is leaving.
      else g.emit(node, Op.Store, 0, 0, g.recordSize());
    }
  }
  if (g.has(Op.Newline) && pieces.at(-1)?.as === "line") g.emit(node, Op.Newline);
}

/** A loop over the array, which counts in a cell that it adds to the record meanwhile. */
function writeArray(g: ValueGenerator, array: Name): void {
  const variable = variableOf(array);
  const isOpen = variable.dimensions.some(({ length }) => length === undefined);
  const position = (op: Op, slot: number) => g.emit(array, op, slot, 0, g.recordSize());
  const character = () => {
    g.address(array, 0);
    position(Op.Load, 1);
    g.advance(array, 0);
    g.emit(array, Op.LoadIndirect, 0, 0, 0, variable);
  };
  g.emit(array, Op.Allocate, 0, 0, 1);
  g.emit(array, Op.Literal);
  const top = position(Op.Store, 0) + 1;
  position(Op.Load, 0);
  g.length(array, variable, isOpen ? undefined : elementsOf(variable.dimensions), 1);
  g.binary(array, Op.Less, 0);
  const atEnd = g.emit(array, Op.JumpIfFalse);
  character();
  g.withLiteral(array, Op.NotEqual, 0, 0);
  const atZero = g.emit(array, Op.JumpIfFalse);
  character();
  g.emit(array, Op.PrintCharacter);
  position(Op.Load, 0);
  g.withLiteral(array, Op.Add, 0, 1);
  g.emit(array, Op.Jump, 0, 0, top - 1);
  for (const jump of [atEnd, atZero]) g.land(jump);
  g.emit(array, Op.Allocate, 0, 0, -1);
}

export function read(g: ValueGenerator, node: Read): void {
  for (const target of node.targets) {
    const [span, variable] = [node.targets.length > 1 ? target : node, variableOf(target)];
    const op = node.keyword === "readChar" || typeOf(target) === "char" ? Op.ReadCharacter : Op.Read;
    if (g.has(op)) g.store(target, (slot) => g.emit(span, op, slot, 0, 0, variable));
    else if (!isIndirect(target)) g.access(target, Op.ReadInto, variable, 0);
    else {
      // A machine that reads only into a cell is given the one in which the operand would be.
      g.store(target, (slot) => {
        g.emit(span, Op.Literal, slot);
        g.emit(span, Op.ReadInto, 0, 0, g.recordSize() + slot);
      });
    }
    if (!g.program.dialect.traits.naturalNumbers || target.kind !== "name") continue;
    g.load(target, 0);
    g.guard(target, 0, Op.GreaterEqual, 0, P_NEGATIVE_INPUT);
    g.access(target, Op.Store, variable, 0);
  }
}
