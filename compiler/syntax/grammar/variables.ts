// Lists of variables and of parameters, with the many ways in which courses give them types and bounds.
import { TYPES } from "../../scanner/roles";
import { typeSpelled } from "../../survey/declarations";
import { startsGroup } from "../../survey/names";
import * as recover from "../recovery/declarations";
import { missingMark } from "../recovery/expected";
import { type Bounds, fitted, type Name, type Shape, type Shapes, type Type, type VarSection } from "../tree";
import { expression } from "./expressions";
import type { Parser } from "./parser";

interface Variables {
  readonly areParameters?: boolean;
  readonly names: Name[];
  shapes: Map<Name, Shape> | undefined;
}

// variables = ("var" | "array" | type) group {("," | ";") group} ";"
export function variables(p: Parser): VarSection {
  const opener = p.at("sectionType") ? typeSpelled(p.text) : undefined;
  if (opener) p.note("typeSections");
  const first = p.take();
  const list: Variables = { names: [], shapes: undefined };
  for (let goesOn = true; goesOn; ) {
    const start = p.index;
    const isTyped = group(p, list, false);
    if (isTyped && p.accept("comma")) continue;
    p.expect("semicolon", first);
    // A keyword can look like the start of a group, and then no group takes it.
    goesOn = p.index > start && startsGroup(p.tokens, p.index);
    if (goesOn && !isTyped) p.note("varGroups");
  }
  if (opener) for (const name of list.names) describe(list, name, { type: opener });
  return p.node(first, { kind: "var", opener, names: fitted(list.names), shapes: list.shapes });
}

// parameters = "(" [["var"] group {("," | ";") ["var"] group}] ")"
export function parameters(p: Parser): { names: readonly Name[]; shapes: Shapes | undefined } {
  p.note("parameters");
  const open = p.take();
  const list: Variables = { areParameters: true, names: [], shapes: undefined };
  for (let goesOn = !p.at("rightParen"); goesOn; ) {
    const isReference = p.at("var") && !p.isParticle("integer");
    if (isReference) p.note("references", p.tokens.span(p.take()));
    const isTyped = group(p, list, isReference);
    const isSplit = p.at("semicolon") && isInList(p);
    if (isSplit && !isTyped) p.note("semicolonParameters");
    goesOn = p.accept("comma") || (isSplit && p.accept("semicolon"));
  }
  p.expect("rightParen", open);
  return list;
}

/** Whether a `)` comes before the block does. If not, the `;` ends a heading that lacks it. */
function isInList(p: Parser): boolean {
  let distance = 1;
  while (!/^(?:leftParen|rightParen|begin|becomes|eof)$/.test(p.peek(distance))) distance++;
  return p.peek(distance) === "rightParen";
}

// group = [type] variable {"," variable} [":" typeOrArray]
function group(p: Parser, list: Variables, isReference: boolean): boolean {
  const from = list.names.length;
  const leading = leadingType(p);
  do variable(p, list);
  while ((p.peek() !== "var" && p.accept("comma")) || recover.missingComma(p, "comma"));
  const isTyped = p.at("colon");
  const shared: Shape | undefined = isTyped ? typeOrArray(p) : leading && { type: leading };
  if (shared || isReference)
    for (const name of list.names.slice(from)) describe(list, name, { isReference, ...shared });
  return isTyped;
}

// variable = ["&"] name [dimensions | "(" bounds {"," bounds} ")" | "size" expression]
function variable(p: Parser, list: Variables): void {
  const isMarked = p.at("ampersand");
  if (isMarked) p.note("ampersands", p.tokens.span(p.take()));
  const name = declaredName(p);
  const first = p.index;
  list.names.push(name);
  // A parameter that is written as C writes an array is passed as C passes one.
  if (isMarked || (list.areParameters && p.at("leftBracket"))) describe(list, name, { isReference: true });
  if (p.at("leftBracket")) describe(list, name, { bounds: dimensions(p) });
  else if (p.at("leftParen") && !p.startsLine) {
    describe(list, name, { bounds: boundsInParentheses(p), inParentheses: true });
  } else if (/^(?:name|number)$/.test(p.peek()) && !p.startsLine && p.acceptParticle("size")) {
    describe(list, name, { bounds: [{ low: undefined, high: expression(p) }] });
    p.note("arrays", p.since(first));
  }
}

function describe(list: Variables, name: Name, shape: Shape): void {
  list.shapes ??= new Map();
  list.shapes.set(name, { ...shape, ...list.shapes.get(name) });
}

// typeOrArray = {"array" dimensions "of"} type [dimensions]
function typeOrArray(p: Parser): Shape {
  const colon = p.take();
  const bounds: Bounds[] = [];
  let isArray = false;
  for (; p.accept("array"); isArray = true) {
    bounds.push(...dimensions(p));
    if (!p.acceptParticle("of")) missingMark(p, "of");
  }
  const element = type(p);
  p.note("types", p.since(colon));
  isArray ||= p.at("leftBracket");
  return { type: element, ...(isArray && { bounds: [...bounds, ...dimensions(p)] }) };
}

// dimensions = {"[" [bounds {"," bounds}] "]"}
function dimensions(p: Parser): Bounds[] {
  const first = p.index;
  const list: Bounds[] = [];
  while (p.accept("leftBracket")) {
    for (let goesOn = !p.at("rightBracket"); goesOn; goesOn = p.accept("comma")) list.push(bounds(p));
    if (!p.accept("rightBracket")) missingMark(p, "]");
  }
  if (p.index > first) p.note("arrays", p.since(first));
  return list;
}

function boundsInParentheses(p: Parser): Bounds[] {
  const open = p.take();
  const list = [bounds(p)];
  while (p.accept("comma")) list.push(bounds(p));
  p.expect("rightParen", open);
  p.note("parenthesisedArrays", p.since(open));
  return list;
}

// bounds = expression [(".." | ":") expression]
function bounds(p: Parser): Bounds {
  const first = expression(p);
  return p.accept("range") || p.accept("colon") ? { low: first, high: expression(p) } : { low: undefined, high: first };
}

// type = "integer" | "char" | "boolean"
export const type = (p: Parser): Type => TYPES.find((each) => p.acceptParticle(each)) ?? recover.missingType(p);

/** The type of `var int x`, `const int n = 1` or `procedure int f`. */
export function leadingType(p: Parser): Type | undefined {
  if (p.peek() !== "name" || p.tokens.startsLine(p.index + 1) || !TYPES.some((each) => p.isParticle(each)))
    return undefined;
  p.note("types");
  return type(p);
}

export function declaredName(p: Parser): Name {
  return p.atName || (p.at("name") && p.peek(-1) !== "var") ? p.name() : recover.missingName(p);
}
