import { isSign, startsDeclaration } from "../../scanner/roles";
import * as recover from "../recovery/declarations";
import {
  type Block,
  type Constant,
  type ConstSection,
  type Declaration,
  fitted,
  type Name,
  type Procedure,
  type VarSection,
} from "../tree";
import type { Parser } from "./parser";
import { statement, statements } from "./statements";

// program = ["program" name ";"] block "."
export function program(p: Parser): Block {
  if (p.accept("program")) {
    declaredName(p);
    p.expect("semicolon", 0);
  }
  const main = block(p);
  return p.accept("period")
    ? main
    : recover.unendedProgram(
        p,
        main,
        () => statements(p, "period"),
        () => declaration(p),
      );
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

// declaration = constants | variables | procedure
export function declaration(p: Parser): Declaration {
  return p.at("const") ? constants(p) : p.at("var") ? variables(p) : procedure(p);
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

// constant = name "=" [sign] number
function constant(p: Parser): Constant {
  const first = p.index;
  const name = declaredName(p);
  p.expect("defines", first);
  const sign = p.at("minus") ? -1 : 1;
  if (isSign(p.role) && p.peek() === "number") p.note("signedFactors", p.tokens.span(p.take()));
  const value = p.at("number") ? sign * Number(p.tokens.text(p.take())) : recover.missingValue(p);
  return p.node(first, { kind: "constant", name, value: value | 0 });
}

// variables = "var" names ";"
function variables(p: Parser): VarSection {
  const first = p.take();
  const declared = names(p);
  p.expect("semicolon", first);
  return p.node(first, { kind: "var", names: declared });
}

// procedure = "procedure" name [parameters] ";" block ";"
function procedure(p: Parser): Procedure {
  p.enter("procedures");
  const first = p.take();
  const name = declaredName(p);
  const declared = p.at("leftParen") ? parameters(p) : [];
  p.expect("semicolon", first);
  const body = block(p);
  p.expect("semicolon", first);
  p.leave("procedures");
  return p.node(first, { kind: "procedure", name, parameters: declared, block: body });
}

// parameters = "(" [names] ")"
function parameters(p: Parser): Name[] {
  p.note("parameters");
  const open = p.take();
  const declared = p.at("rightParen") ? [] : names(p);
  p.expect("rightParen", open);
  return declared;
}

// names = name {"," name}
function names(p: Parser): Name[] {
  const list: Name[] = [];
  do list.push(declaredName(p));
  while (p.accept("comma") || recover.missingComma(p, "comma"));
  return fitted(list);
}

function declaredName(p: Parser): Name {
  return p.atName || (p.at("name") && p.peek(-1) !== "var") ? p.name() : recover.missingName(p);
}
