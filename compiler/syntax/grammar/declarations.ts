import { isSign, startsDeclaration, startsProcedure } from "../../scanner/roles";
import * as recover from "../recovery/declarations";
import {
  type Block,
  type Constant,
  type ConstSection,
  type Declaration,
  type Forward,
  fitted,
  type Procedure,
} from "../tree";
import { literal } from "./expressions";
import type { Parser } from "./parser";
import { statement, statements } from "./statements";
import { declaredName, leadingType, parameters, type, variables } from "./variables";

// program = [heading] block "."
export function program(p: Parser): Block {
  if (p.at("program")) heading(p);
  const main = block(p);
  if (p.accept("period")) return main;
  if (!p.dialect.rules.optionalPeriod || !(p.at("eof") || (p.at("semicolon") && p.peek() === "eof")))
    return recover.unendedProgram(
      p,
      main,
      () => statements(p, "period"),
      () => declaration(p),
    );
  p.note("optionalPeriod", p.tokens.span(p.index - 1));
  p.accept("semicolon");
  return main;
}

// heading = "program" name ["(" {name | ","} ")"] [";"]
function heading(p: Parser): void {
  const first = p.take();
  declaredName(p);
  const open = p.index;
  if (p.accept("leftParen")) {
    while (p.accept("name") || p.accept("comma"));
    p.expect("rightParen", open);
  }
  const isLoose = p.dialect.rules.looseHeadings && (startsDeclaration(p.role) || p.at("begin"));
  if (p.index > open || isLoose) p.note("looseHeadings", p.since(first));
  if (!isLoose) p.expect("semicolon", first);
}

// block = {declaration} statement
function block(p: Parser): Block {
  const first = p.index;
  const declarations: Declaration[] = [];
  while (startsDeclaration(p.role) || recover.findsDeclaration(p, declarations)) declarations.push(declaration(p));
  const body = statement(p);
  if (p.strays.length > 0) declarations.push(...p.strays.splice(0));
  const closer = body.kind === "compound" ? p.tokens.span(p.index - 1) : p.span;
  return p.node(first, { kind: "block", declarations: fitted(declarations), body, closer });
}

// declaration = constants | variables | procedure | "forward" name ";"
export function declaration(p: Parser): Declaration {
  if (p.at("const")) return constants(p);
  if (startsProcedure(p.role)) return procedure(p);
  if (!p.at("forward")) return variables(p);
  const first = p.take();
  const name = declaredName(p);
  p.expect("semicolon", first);
  return p.node(first, { kind: "forward", name, parameters: [], shapes: undefined, result: undefined });
}

// constants = "const" constant {"," constant} ";"
function constants(p: Parser): ConstSection {
  const first = p.take();
  const list: Constant[] = [];
  do list.push(constant(p));
  while (p.accept("comma") || recover.missingComma(p, "equal"));
  p.expect("semicolon", first);
  return p.node(first, { kind: "const", constants: fitted(list) });
}

// constant = [type] name "=" ([sign] number | character | "true" | "false")
function constant(p: Parser): Constant {
  const first = p.index;
  leadingType(p);
  const name = declaredName(p);
  p.expect("defines", first);
  const sign = p.at("minus") ? -1 : 1;
  if (isSign(p.role) && p.peek() === "number") p.note("signedFactors", p.tokens.span(p.take()));
  const given = literal(p);
  const value = given ? sign * given.value : recover.missingValue(p);
  return p.node(first, { kind: "constant", name, value: value | 0, type: given?.type ?? "integer" });
}

const NO_PARAMETERS = { names: [], shapes: undefined };

// procedure = ("procedure" | "function") [type] name [parameters] [":" type] [";"] (block | "forward") ";"
function procedure(p: Parser): Procedure | Forward {
  const isFunction = p.at("function");
  const first = p.take();
  const leading = leadingType(p);
  const name = declaredName(p);
  const { names, shapes } = p.at("leftParen") ? parameters(p) : NO_PARAMETERS;
  const colon = p.index;
  const result = p.accept("colon") ? type(p) : (leading ?? (isFunction ? "integer" : undefined));
  if (p.index > colon) p.note("types", p.since(colon));
  if (p.at("equal") && p.peek(-1) !== "name") p.note("looseHeadings", p.tokens.span(p.take()));
  else if (!isFunction && p.dialect.rules.openHeadings && (startsDeclaration(p.role) || p.at("begin")))
    p.note("openHeadings", p.since(first));
  else if (!isFunction || p.at("semicolon")) p.expect("semicolon", first);
  if (p.peek() === "semicolon" && p.accept("forward") && p.accept("semicolon"))
    return p.node(first, { kind: "forward", name, parameters: names, shapes, result });

  p.enter("procedures");
  const body = block(p);
  if (p.at("begin") && p.dialect.rules.optionalSemicolon) p.note("optionalSemicolon", p.tokens.span(p.index - 1));
  else p.expect("semicolon", first);
  p.leave("procedures");
  return p.node(first, { kind: "procedure", name, parameters: names, shapes, result, block: body });
}
