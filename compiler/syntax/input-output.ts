import { replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix } from "../diagnostics/reporter";
import { closeParenthesis, expression, expressionList, startsExpression } from "./expressions";
import type { Parser } from "./parser";
import type { Expression, Name, Read, Write } from "./tree";

/** "read" name | "read" "(" name {"," name} ")" */
export function readStatement(p: Parser): Read {
  const { start, text } = p;
  const targets: Name[] = [];
  p.advance();
  const open = p.span;
  const isList = p.accept("leftParen");
  do {
    if (p.at("name") && startsExpression(p)) targets.push(p.name());
    else p.lacks(Code.ReadNeedsName, `Expected a variable for '${text}' to store into, but found ${p.found}.`);
  } while (isList ? p.accept("comma") : acceptStrayComma(p, text));

  if (isList) {
    const unwrap = fix("Remove the parentheses", replace(open, " "), replace(p.span, ""));
    const isSingle = targets.length === 1 && p.at("rightParen");
    p.uses("ioLists", open, `parentheses after '${text}': write '${text} x'`, isSingle ? unwrap : undefined);
    closeParenthesis(p);
  }
  return { kind: "read", start, end: p.previousEnd, targets };
}

/** "write" expression | "write" "(" expression {"," expression} ")" */
export function writeStatement(p: Parser): Write {
  const { start, text } = p;
  let values: Expression[] = [];
  p.advance();
  if (p.at("leftParen") && holdsList(p)) {
    p.uses("ioLists", p.span, `lists after '${text}': give each value its own '${text}'`);
    values = expressionList(p);
  } else if (startsExpression(p)) {
    values = [expression(p)];
    while (acceptStrayComma(p, text)) values.push(expression(p));
  } else p.lacks(Code.WriteNeedsExpression, `Expected a value after '${text}', but found ${p.found}.`);
  return { kind: "write", start, end: p.previousEnd, values };
}

/** Tells `write(a, b)` from `write (a) + 1`. */
function holdsList(p: Parser): boolean {
  let depth = 0;
  for (let distance = 0; ; distance++) {
    const role = p.peek(distance);
    if (role === "leftParen") depth++;
    else if (role === "comma" && depth === 1) return true;
    else if (role === "rightParen") depth--;
    if (depth === 0 || role === "semicolon" || role === "write" || role === "eof") return false;
  }
}

function acceptStrayComma(p: Parser, keyword: string): boolean {
  if (!p.at("comma") || p.peek(2) === "becomes" || (p.peek() !== "name" && p.peek() !== "number")) return false;
  if (!p.dialect.rules.ioLists) p.error(Code.BadSymbolAfterStatement, `'${keyword}' takes one value at a time.`);
  else p.error(Code.LeftParenExpected, `A list needs parentheses: '${keyword}(a, b)'.`);
  return p.accept("comma");
}
