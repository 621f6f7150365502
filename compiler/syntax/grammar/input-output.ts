import { characterIn, contentOf } from "../../scanner/strings";
import * as recover from "../recovery/statements";
import type { Expression, Place, Read, Text, Write } from "../tree";
import { place, value } from "./expressions";
import type { Parser } from "./parser";

// read = reader place {"," place} | reader "(" place {"," place} ")"
export function readStatement(p: Parser, keyword: Read["keyword"], first: number): Read {
  const own = p.take();
  const open = p.index;
  const isList = p.accept("leftParen");
  if (isList && keyword === "read") p.note("ioLists", p.tokens.span(open));
  const targets: Place[] = [];
  do {
    if (p.atName) targets.push(place(p));
    else if (keyword !== "readln" || targets.length > 0) recover.missingTarget(p, own);
  } while (isList ? p.accept("comma") : goesOn(p));
  if (isList) p.expect("rightParen", open);
  return p.node(first, { kind: "read", keyword, targets });
}

// write = writer [item {"," item}] | writer "(" [item {"," item}] ")"
export function writeStatement(p: Parser, keyword: Write["keyword"], first: number): Write {
  const own = p.take();
  const open = p.index;
  const mayBeBare = keyword === "writeln";
  const values: (Expression | Text)[] = [];
  if (p.at("leftParen") && holdsList(p)) {
    p.enter("parentheses");
    p.take();
    const endsLine = keyword === "write" && p.dialect.rules.emptyWrites && p.at("rightParen");
    if (endsLine) p.note("emptyWrites", p.tokens.span(own));
    for (let more = !(endsLine || (mayBeBare && p.at("rightParen"))); more; more = p.accept("comma"))
      values.push(item(p));
    if (values.length > 1 && keyword === "write") p.note("ioLists", p.tokens.span(open));
    p.expect("rightParen", open);
    p.leave("parentheses");
  } else if (mayBeBare ? p.atValue && !p.startsLine : p.atValue) {
    do values.push(item(p));
    while (goesOn(p));
  } else if (!mayBeBare) recover.missingOutput(p, own);
  return p.node(first, { kind: "write", keyword, values });
}

// item = string | value
function item(p: Parser): Expression | Text {
  const isCalculation = characterIn(p.text) !== undefined && /^(?:plus|minus|times|divide|modulo)$/.test(p.peek());
  if (!p.at("string") || isCalculation) return value(p);
  if (characterIn(p.text) === undefined || !p.dialect.rules.characters) p.note("strings");
  const text = contentOf(p.text);
  return p.node(p.take(), { kind: "text", value: text });
}

/** Takes the comma of `write a, b`. Before an assignment, it stands for a `;`. */
function goesOn(p: Parser): boolean {
  if (!p.at("comma") || p.peek(2) === "becomes" || !/^(?:name|number|string)$/.test(p.peek())) return false;
  p.note("bareLists", p.tokens.span(p.take()));
  return true;
}

/** Tells `write(a, b)` and `write("a")` from `write (a) + 1`. */
function holdsList(p: Parser): boolean {
  if (p.peek() === "rightParen" || (p.peek() === "string" && p.peek(2) === "rightParen")) return true;
  for (let distance = 1, depth = 1; depth > 0; distance++) {
    const role = p.peek(distance);
    if (role === "comma" && depth === 1) return true;
    if (role === "semicolon" || role === "write" || role === "eof") break;
    depth +=
      role === "leftParen" || role === "leftBracket" ? 1 : role === "rightParen" || role === "rightBracket" ? -1 : 0;
  }
  return false;
}
