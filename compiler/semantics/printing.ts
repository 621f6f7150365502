// What a write statement prints, piece by piece. Both back ends read this, so that they print alike.
import type { Rules } from "../dialects/dialect";
import type { Expression, Name, Write } from "../syntax/tree";
import { isArray } from "./scopes";
import { typeOf } from "./types";

export type Piece =
  | { readonly as: "text"; readonly text: string }
  /** `line` is a number and a line end: all that classic PL/0 can print. */
  | { readonly as: "line" | "number" | "character"; readonly value: Expression }
  /** An array's characters, up to the first 0. */
  | { readonly as: "string"; readonly array: Name };

const text = (content: string): Piece => ({ as: "text", text: content });

export function piecesOf({ keyword, values }: Write, output: Rules["output"]): Piece[] {
  const pieces = values.map((value): Piece => {
    if (value.kind === "text") return text(value.value);
    if (value.kind === "name" && isArray(value.symbol)) return { as: "string", array: value };
    return {
      as: keyword === "writeChar" || keyword === "writeStr" || typeOf(value) === "char" ? "character" : "number",
      value,
    };
  });
  if (keyword === "writeChar" || keyword === "writeStr") return pieces;
  if (values.length === 0) return [text("\n")];
  if (output === "spaced")
    return [...pieces.flatMap((piece) => [piece, text(" ")]), ...(keyword === "writeln" ? [text("\n")] : [])];
  if (output === "plain") return keyword === "writeln" ? ended(pieces) : pieces;
  if (pieces.every((piece) => piece.as === "number")) return pieces.flatMap((piece) => ended([piece]));
  const apart = pieces.flatMap((piece, at) =>
    piece.as === "number" && pieces[at - 1]?.as === "number" ? [text(" "), piece] : piece,
  );
  const last = apart.at(-1);
  return keyword === "write" && last?.as === "text" && last.text.endsWith("\n") ? apart : ended(apart);
}

function ended(pieces: readonly Piece[]): Piece[] {
  const last = pieces.at(-1);
  return last?.as === "number" ? [...pieces.slice(0, -1), { as: "line", value: last.value }] : [...pieces, text("\n")];
}
