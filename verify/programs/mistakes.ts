// Programs with one classic error each, which every compiler of the dialect must refuse.
import type { Target } from "../target";

export interface Mistake {
  readonly name: string;
  readonly draft: string;
}

const withBody = (statement: string, declarations = "var x;") => `${declarations}\nbegin\n  ${statement}\nend.\n`;

// biome-ignore format: a table
export function mistakes({ dialect: { limits, rules } }: Target): Mistake[] {
  const { nameLength, numberDigits } = limits;
  const drafts: Record<string, string | false> = {
    "assignment to an undeclared name": withBody("y := 1"),
    "an undeclared name in an expression": withBody("x := y"),
    "read into an undeclared name": withBody("read y"),
    "a call of an undeclared name": withBody("call p"),
    "a procedure's variable outside it": withBody("x := y", "var x;\nprocedure p;\n  var y;\n  y := 1;"),
    "a sibling's variable": withBody("call q", "procedure p;\n  var y;\n  y := 1;\nprocedure q;\n  y := 2;"),
    "an inner procedure outside its own": withBody("call q", "var x;\nprocedure p;\n  procedure q;\n    x := 1;\n  x := 2;"),
    "assignment to a constant": withBody("k := 2", "const k = 1;"),
    "read into a constant": withBody("read k", "const k = 1;"),
    "assignment to a procedure": withBody("p := 2", "var x;\nprocedure p;\n  x := 1;"),
    "a call of a variable": withBody("call x"),
    "a procedure as a value": withBody("x := p", "var x;\nprocedure p;\n  x := 1;"),
    // Wirth's compiler lets a later declaration hide an earlier one, and so do those that read any case as his did.
    "a name declared twice": !rules.ignoreCase && withBody("x := 1", "var x, x;"),
    "a constant without a value": withBody("x := 1", "const k = ;\nvar x;"),
    "a declaration without ';'": withBody("x := 1", "var x"),
    "statements without ';'": withBody("x := 1\n  x := 2"),
    "an assignment without its sign": withBody("x 1"),
    "an operator without an operand": withBody("x := 1 +"),
    "an unclosed parenthesis": withBody("x := (1 + 2"),
    "a condition without a comparison": withBody("if 1 then x := 1 fi"),
    "if without then": withBody("if 1 < 2 x := 1 fi"),
    "while without do": withBody("while 2 < 1 x := 1 elihw"),
    "begin without end": "var x;\nbegin\n  x := 1.\n",
    "a missing period": "var x;\nbegin\n  x := 1\nend\n",
    "a stray character": withBody("x := 1 @ 2"),
    "an index on a plain variable": rules.arrays && withBody("x[1] := 1"),
    "a value for a reference parameter": rules.references && withBody("call p(1)", "procedure p(var y);\n  y := 1;"),
    "a number that is too long": numberDigits !== undefined && withBody(`x := ${"1".repeat(numberDigits + 1)}`),
    "a name that is too long": nameLength !== undefined && withBody("x := 1", `var x, ${"n".repeat(nameLength + 1)};`),
  };
  return Object.entries(drafts).flatMap(([name, draft]) => (draft ? { name: `refuses ${name}`, draft } : []));
}
