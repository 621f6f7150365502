// Programs with one classic error each, which every compiler of the dialect must refuse. `«wrong|right»` marks the error.
import type { Target } from "../target";
import type { TestProgram } from "./test-program";

export interface Mistake {
  readonly name: string;
  readonly kind: NonNullable<TestProgram["errorKind"]>;
  readonly wrong: string;
  /** The same draft without the error. */
  readonly right: string;
}

type Drafts = Record<string, string | false>;

const PROCEDURE = "var x;\nprocedure p;\n  begin x := 1 end;";
const CONSTANT = "const k = 1; var x;";

/** With `prints`, each ends in a write, which shows whether it was run. */
// biome-ignore format: a table
export function mistakes({ dialect: { limits, rules, spellings }, model, lacks }: Target, prints = false): Mistake[] {
  const { nameLength, numberDigits } = limits;
  // Wirth's compiler lets a later declaration hide an earlier one, and so do those that follow it.
  const followsWirth = rules.ignoreCase || model.family === "p-code" || spellings.notEqual.includes("#") || lacks.has("bare program");
  // A language that has grown may well take a value for a condition.
  const hasGrown = rules.arrays || rules.parenthesisedArrays || spellings.case.length > 0 || spellings.for.length > 0 || spellings.and.length > 0;
  const last = prints ? ";\n  write 7" : "";
  const withBody = (statement: string, declarations = "var x;") => `${declarations}\nbegin\n  ${statement}${last}\nend.\n`;
  const names: Drafts = {
    "assignment to an undeclared name": withBody("«y|x» := 1"),
    "an undeclared name in an expression": withBody("x := 1;\n  x := «y|x»"),
    "read into an undeclared name": withBody("read «y|x»"),
    "a call of an undeclared name": withBody("call «q|p»", PROCEDURE),
    "a procedure's variable outside it": withBody("x := 1;\n  x := «y|x»", "var x;\nprocedure p;\n  var y;\n  begin y := 1 end;"),
    "a sibling's variable": withBody("call q", "var x;\nprocedure p;\n  var y;\n  begin y := 1 end;\nprocedure q;\n  begin «y|x» := 2 end;"),
    "an inner procedure outside its own": withBody("call «q|p»", "var x;\nprocedure p;\n  procedure q;\n    begin x := 1 end;\n  begin x := 2 end;"),
    "a name declared twice": !followsWirth && withBody("x := 1", "var x, «x|y»;"),
  };
  const uses: Drafts = {
    "assignment to a constant": withBody("«k|x» := 2", CONSTANT),
    "read into a constant": withBody("read «k|x»", CONSTANT),
    "assignment to a procedure": withBody("«p|x» := 2", PROCEDURE),
    "a call of a variable": withBody("call «x|p»", PROCEDURE),
    "a procedure as a value": withBody("x := «p|1»", PROCEDURE),
    "an index on a plain variable": rules.arrays && withBody("x«[1]|» := 1"),
    "a value for a reference parameter": rules.references && withBody("call p(«1|x»)", "var x;\nprocedure p(var y);\n  begin y := 1 end;"),
  };
  const syntax: Drafts = {
    "a constant without a value": withBody("x := 1", "const k = «|1»;\nvar x;"),
    "a declaration without ';'": withBody("x := 1", "var x«|;»"),
    "statements without ';'": withBody("x := 1«|;»\n  x := 2"),
    "an assignment without its sign": withBody("x «|:= »1"),
    "an operator without an operand": withBody("x := 1 +«| 2»"),
    "an unclosed parenthesis": withBody("x := (1 + 2«|)»"),
    "a condition without a comparison": !hasGrown && withBody("if 1 «|< 2 »then x := 1 fi"),
    "if without then": withBody("if 1 < 2 «|then »x := 1 fi"),
    "while without do": withBody("while 2 < 1 «|do »x := 1 elihw"),
    "begin without end": `var x;\nbegin\n  x := 1${last}«|\nend».\n`,
    "a missing period": `var x;\nbegin\n  x := 1${last}\nend«|.»\n`,
  };
  const lexical: Drafts = {
    "a stray character": withBody("x := 1 «@|+» 2"),
    "a number that is too long": numberDigits !== undefined && withBody(`x := «${"9".repeat(numberDigits + 1)}|1»`),
    "a name that is too long": nameLength !== undefined && withBody("x := 1", `var x, ${"n".repeat(nameLength)}«n|»;`),
  };
  const needTable = lacks.has("symbol table") ? [] : [...listed("names", names), ...listed("uses", uses)];
  return [...needTable, ...listed("syntax", syntax), ...listed("lexical", lexical)];
}

/** Some courses leave these to the parser, so a lexer need only come to an end. */
const DISPUTED_MISTAKES = listed("disputed", {
  "a name that starts with a digit": "var x;\nbegin\n  x := 1;\n  x := «1|»x\nend.\n",
  "an unclosed comment": "var x;\nbegin\n  x := 1 /* one «|*/»\nend.\n",
});

export const lexicalMistakes = (target: Target): Mistake[] => [
  ...mistakes(target).filter(({ kind }) => kind === "lexical"),
  ...DISPUTED_MISTAKES,
];

function listed(kind: Mistake["kind"], drafts: Drafts): Mistake[] {
  // The command is loaded as ASCII, and the bundler does not escape a regular expression.
  const version = (draft: string, group: string) => draft.replace(/\u00ab(.*?)\|([^\u00bb]*)\u00bb/g, group);
  return Object.entries(drafts).flatMap(([name, draft]) =>
    draft ? { name: `refuses ${name}`, kind, wrong: version(draft, "$1"), right: version(draft, "$2") } : [],
  );
}
