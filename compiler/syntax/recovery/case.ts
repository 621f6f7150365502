// What the rules for `case` do where the text departs from them.
import { insert } from "../../../text/spans";
import { Code } from "../../diagnostics/codes";
import { fix } from "../../diagnostics/reporter";
import { spell } from "../../dialects/dialect";
import { followsStatement } from "../../scanner/roles";
import type { Cursor } from "../cursor";
import type { Missing, Sequence } from "../tree";
import { insertion, missingMark } from "./expected";

export function missingSelector(p: Cursor): Missing {
  p.lacks(Code.ExpressionExpected, `Expected the value to choose by, but found ${p.found}.`);
  return p.missing();
}

/** What follows `of` is no label. Says whether it is meant as an arm all the same. */
export const lacksLabel = (p: Cursor): boolean => !followsStatement(p.role);

export function checkSeparator(p: Cursor): void {
  if (p.peek(-1) === "semicolon" || p.peek(-1) === "of") return;
  p.lacks(
    Code.SemicolonExpected,
    `Expected ';' before the next label, but found ${p.found}.`,
    insertion(p, "semicolon"),
  );
}

export function missingColon(p: Cursor): void {
  missingMark(p, ":");
  if (p.at("then") || p.at("do")) p.take();
}

export function checkOneStatement(p: Cursor, { statements: [, second], start, end }: Sequence): void {
  // After a syntax error in the arm, the second statement may be only what is left of the first.
  if (!second || p.tokens.start(p.stumbles.at(-1) ?? -1) >= start) return;
  const [begin, ending] = [spell(p.dialect, "begin"), spell(p.dialect, "end")];
  p.error(
    Code.BadSymbolAfterStatement,
    `A label leads to one statement. Put several between '${begin}' and '${ending}'.`,
    fix(`Add '${begin}' and '${ending}'`, insert(start, `${begin} `), insert(end, ` ${ending}`)),
    second,
  );
}

export function armAfterElse(p: Cursor, arm: () => void): void {
  p.error(Code.BadSymbolAfterStatement, "The statement for all other values comes last. Move this label before it.");
  arm();
}
