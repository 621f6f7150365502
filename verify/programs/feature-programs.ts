// One small program for each feature, in the order in which a compiler usually gains them. They are drafts: see
// `spelling.ts`.
import type { Target } from "../target";

export interface Draft {
  readonly name: string;
  readonly text: string;
  readonly input?: readonly number[];
  /** Whether its blanks are the point, so that it must not be formatted. */
  readonly isVerbatim?: boolean;
  /** Free forms that it is to be spelled without, even if the language has them. */
  readonly lacks?: readonly string[];
}

const showing = (name: string, ...values: string[]): Draft => ({
  name,
  text: `begin ${values.map((value) => `write ${value}`).join("; ")} end.`,
});

/** Each test that holds prints its own number. The last write shows that the run went on. */
const testing = (name: string, ...tests: string[]): Draft => ({
  name,
  text: `begin ${tests.map((test, index) => `if ${test} then write ${index + 1} fi; `).join("")}write 0 end.`,
});

const PAIRS = [
  ["2", "5"],
  ["5", "5"],
  ["5", "2"],
  ["1 - 4", "2"],
  ["0", "1 - 4"],
];
const TRUTHS = ["(0 < 1)", "(1 < 0)"].flatMap((first, _, all) => all.map((second) => [first, second]));
const comparing = (sign: string): Draft =>
  testing(`comparison ${sign}`, ...PAIRS.map((pair) => pair.join(` ${sign} `)));
const parity = (word: string): Draft => testing(word, ...["3", "4", "0", "1 - 4", "1 - 5"].map((e) => `${word} ${e}`));

const drafted = (name: string, draft: string, ...input: number[]): Draft => ({ name, text: draft, input });
const verbatim = (name: string, draft: string): Draft => ({ name, text: `${draft}\n`, isVerbatim: true });

/** Gives each name its own value, and then prints them all. */
function naming(name: string, ...names: string[]): Draft {
  const statements = [
    ...names.map((each, index) => `${each} := ${index + 1}`),
    ...names.map((each) => `write ${each}`),
  ];
  return drafted(name, `var ${names.join(", ")}; begin ${statements.join("; ")} end.`);
}

/** Procedures inside each other, of which the innermost reads and writes a variable of each level. */
function nesting(depth: number): Draft {
  const names = [..."abcde"].slice(0, depth);
  const innermost = `begin ${names.map((name) => `write ${name}; ${name} := ${name} + 10`).join("; ")} end`;
  const draft = names.reduceRight(
    (inner, name, at) =>
      `var ${name}; procedure p${name}; ${inner}; begin ${name} := ${at + 1}; call p${name}; write ${name} end`,
    innermost,
  );
  return drafted(`variables ${depth} levels out`, `${draft}.`);
}

export const FIRST_PROGRAM = drafted("write", "var x; begin x := 173; write x end.");

// biome-ignore format: a table
export function featureDrafts({ dialect: { limits, rules }, lacks }: Target): Draft[] {
  const hasParentheses = rules.parenthesisedConditions;
  const logic = (name: string, ...tests: string[]) => testing(name, ...tests.map((test) => (hasParentheses ? test : test.replace(/[()]/g, ""))));
  const long = "abcdefghijklmnopqrstuvwxyz".slice(0, (limits.nameLength ?? 10) - 1);
  const fitting = (digits: string) => digits.slice(0, limits.numberDigits ?? 5);
  return [
    FIRST_PROGRAM,
    showing("numbers", "0", "9", "10", "255", "256"),
    showing("long numbers", ...["10000", "32768", "65536", "99999"].map(fitting)),
    showing("leading zeros", "010", "09"),
    naming("variables", "a", "b", "c"),
    naming("many variables", ..."abcdefghijkl"),
    drafted("assignment", "var a, b; begin a := 3; b := a; a := 4; write a; write b end."),
    drafted("constants", "const a = 3, b = 0, c = 512; var x; begin x := a; write x; write b; write c end."),
    drafted("read", "var a, b; begin read a; read b; write b; write a end.", 4, 7),
    drafted("read of long and negative numbers", "var a, b; begin read a; read b; write a; write b end.", 70512, -38),
    showing("operator +", "2 + 5", "0 + 4"),
    showing("operator -", "9 - 2", "2 - 9"),
    showing("operator *", "3 * 5", "4 * 0", "6 * 1"),
    showing("operator /", "20 / 4", "7 / 2", "2 / 7", "5 / 1"),
    showing("remainder", "20 % 4", "7 % 4", "2 % 7", "(1 - 8) % 4", "7 % (1 - 5)", "2 + 7 % 4 * 2"),
    showing("negative operands", "(1 - 8) / 2", "7 / (1 - 3)", "(1 - 8) / (1 - 3)", "(1 - 4) * (1 - 3)"),
    showing("large results", "999 * 999", "999 * 999 * 999 * 2", "999 * 999 * 999 / 7", "0 - 999 * 999 * 999"),
    showing("precedence", "2 + 3 * 4", "2 * 3 + 4", "20 - 6 / 2", "20 / 2 - 6"),
    showing("left to right", "9 - 4 - 2", "9 - 4 + 2", "40 / 4 / 2", "40 / 4 * 2", "7 * 3 / 2"),
    showing("parentheses", "(2 + 3) * 4", "9 - (4 - 2)", "((7))", "2 * (3 + (9 - (8 / (1 + 1))))"),
    showing("minus sign", "-5", "-5 + 2", "-5 - 2", "-(2 + 3)", "-2 * 3", "4 - (-3)"),
    showing("plus sign", "+5", "+5 - 2"),
    showing("signs on factors", "2 * -3", "2 - -3"),
    ...["==", "<>", "<", "<=", ">", ">="].map(comparing),
    parity("odd"),
    parity("even"),
    testing("expressions in a condition", "1 + 2 < 2 * 2", "2 * 3 == 9 - 3", "8 / 2 > 1 + 4"),
    drafted("begin inside begin", "begin write 1; begin write 2; begin write 3 end end; write 4 end."),
    drafted("empty statements", "begin write 1; ; begin end; write 2; end."),
    drafted("skip", "begin skip; write 1 end."),
    drafted("if around a block", "begin if 1 < 2 then begin write 1; write 2 end fi; if 2 < 1 then begin write 3; write 4 end fi; write 5 end."),
    drafted("if inside if", "begin if 1 < 2 then if 2 < 1 then write 1 fi fi; if 2 < 1 then if 1 < 2 then write 2 fi fi; write 3 end."),
    drafted("else", "begin if 1 < 2 then write 1 else write 2 fi; if 2 < 1 then write 3 else write 4 fi; write 5 end."),
    drafted("else of an inner if", "begin if 1 < 2 then if 2 < 1 then write 1 else write 2 fi fi; if 2 < 1 then if 1 < 2 then write 3 else write 4 fi fi; write 5 end."),
    drafted("else if", "begin if 2 < 1 then write 1 else if 1 < 2 then write 2 else write 3 fi fi; write 4 end."),
    drafted("while", "var i; begin i := 0; while i < 3 do begin write i; i := i + 1 end elihw; write 9 end."),
    drafted("while that never repeats", "begin while 2 < 1 do write 1 elihw; write 2 end."),
    drafted("while inside while", "var i, j; begin i := 0; while i < 2 do begin j := 0; while j < 2 do begin write j; j := j + 1 end elihw; i := i + 1 end elihw; write i end."),
    drafted("if inside while", "var i; begin i := 0; while i < 3 do begin i := i + 1; if i > 1 then write i fi end elihw; write 9 end."),
    drafted("repeat", "var i; begin i := 0; repeat write i; i := i + 1 until i > 2; repeat write 9 until i > 2 end."),
    drafted("lists to read and write", "var a, b; begin read a, b; write b, a, 3 end.", 1, 2),
    drafted("call", "procedure p; write 2; begin write 1; call p; call p; write 3 end."),
    drafted("procedure that is never called", "procedure p; write 1; write 2."),
    drafted("several procedures", "procedure p; write 1; procedure q; write 2; procedure r; write 3; begin call r; call p; call q end."),
    drafted("local variables", "var a; procedure p; var b, c; begin b := 2; c := 3; write b + c * 10 end; begin a := 1; call p; write a end."),
    drafted("local constants", "const a = 1; procedure p; const b = 2; write a + b * 10; call p."),
    drafted("global variables", "var a, b; procedure p; begin write b; a := 5 end; begin a := 1; b := 2; call p; write a end."),
    drafted("read into an outer variable", "var a, b; procedure p; var c; begin c := 3; read b; write c end; begin a := 1; b := 2; call p; write a; write b end.", 8),
    drafted("call of a sibling", "var a; procedure p; write a; procedure q; var b; begin b := 2; call p; write b end; begin a := 1; call q end."),
    drafted("procedure inside a procedure", "procedure p; procedure q; write 1; begin write 2; call q; write 3 end; call p."),
    nesting(2),
    nesting(3),
    ...((limits.procedureDepth ?? 0) > 3 ? [nesting(4)] : []),
    drafted("call from two levels in", "var a; procedure p; write a; procedure q; var b; procedure r; call p; begin b := 2; call r end; begin a := 1; call q end."),
    drafted("shadowing", "var a; procedure p; var a; begin a := 2; write a end; begin a := 1; call p; write a end."),
    drafted("shadowing of a constant", "const a = 1; var b; procedure p; const b = 3; var a; begin a := 2; write a; write b end; begin b := 4; call p; write a; write b end."),
    drafted("shadowing of a procedure", "procedure p; write 1; procedure q; procedure p; write 2; call p; begin call q; call p end."),
    drafted("sibling scopes", "var a; procedure p; var b, a; a := 2; procedure q; var c, d; begin c := 3; d := 4; write a end; begin a := 1; call p; call q end."),
    drafted("one name in two siblings", "procedure p; var a; begin a := 1; write a end; procedure q; var b, a; begin a := 2; b := 3; write a end; begin call p; call q end."),
    drafted("recursion", "var n; procedure p; if n > 0 then begin write n; n := n - 1; call p end fi; begin n := 3; call p end."),
    drafted("locals in a recursion", "var n; procedure p; var k; begin k := n; n := n - 1; if n > 0 then call p fi; write k end; begin n := 12; call p end."),
    drafted("call of an enclosing procedure", "var n; procedure p; var k; procedure q; begin if n > 0 then call p fi; write k end; begin k := n; n := n - 1; call q end; begin n := 2; call p end."),
    drafted("parameters", "procedure p(a, b); begin write a; a := 0; write b end; begin call p(1, 2); call p(3 + 4, 5) end."),
    drafted("results", "procedure f(n); begin if n < 2 then return 1 fi; return n * f(n - 1) end; write 1 + f(4) * f(2)."),
    drafted("for", "var i; begin for i := 1 to 3 do write i; for i := 2 to 2 do write i; write 9 end."),
    drafted("for over an empty range", "var i; begin for i := 2 to 1 do write 1; write 9 end."),
    drafted("for inside for", "var i, j; for i := 1 to 2 do for j := i to 2 do write i * 10 + j."),
    drafted("case", "var i; begin i := 1; while i < 4 do begin case i of when 2: write 20; when 1: write 10; when 3: write 30 endcase; i := i + 1 end elihw; write 9 end."),
    drafted("case of an expression", "const k = 6; var a; begin a := 3; case a * 2 of when 3: write 1; when k: begin a := 4; write 2 end; when 8: write 3 endcase; write a end."),
    drafted("case inside case", "var a; begin a := 2; case a of when 2: case a - 1 of when 2: write 1; when 1: write 2 endcase; when 1: write 3 endcase; write 9 end."),
    drafted("list of labels", "var i; begin i := 1; while i < 5 do begin case i of when 1, 4: write 10; when 3, 2: write 20 endcase; i := i + 1 end elihw end."),
    drafted("case else", "var a; begin a := 1; case a of when 1: write 10 default write 20 endcase; case a + 1 of when 1: write 30 default write 40 endcase end."),
    drafted("do while", "var i; begin i := 0; do begin write i; i := i + 1 end while i < 2; do write 9 while i < 2 end."),
    drafted("break", "var i; begin i := 0; while i < 3 do begin i := i + 1; while 0 < 1 do break elihw; write i; if i == 2 then break fi end elihw; write 9 end."),
    drafted("exit", "procedure p; exit; begin write 1; call p; write 2 end."),
    logic("and", ...TRUTHS.map((pair) => pair.join(" and "))),
    logic("or", ...TRUTHS.map((pair) => pair.join(" or "))),
    logic("not", "not (0 < 1)", "not (1 < 0)"),
    drafted("+= and its kin", "var a; begin a := 5; a += 3; write a; a -= 2 - 1; write a; a *= 1 + 2; write a; a /= 4; write a end."),
    drafted("++ and --", "var a; begin a := 5; a++; write a; a--; a--; write a end."),
    drafted("arrays", "var a[3], b; begin b := 9; a[1] := 4; a[b - 7] := 5; write a[1]; write a[a[1] - 2]; write b end."),
    drafted("arrays in a procedure", "var a[3]; procedure p; var b[3]; begin b[1] := 2; a[2] := 3; read b[2]; write b[1] + b[2] end; begin call p; write a[2] end.", 6),
    drafted("reference parameters", "var a; procedure p(var x); x := x + 1; procedure q(var y); call p(y); begin a := 1; call p(a); call q(a); write a end."),
    drafted("functions", "function f(n); begin if n < 2 then return 1 fi; return n * f(n - 1) end; write 1 + f(4) * f(2)."),
    drafted("functions as in Pascal", "function f(n: integer): integer; begin f := 1; if n > 1 then f := n * f(n - 1) fi end; write 1 + f(4) * f(2)."),
    drafted("forward", "forward q; procedure p; call q; procedure q; write 1; call p."),
    drafted("text", "begin write 'one two'; write 3 end."),
    naming("long names", `${long}a`, `${long}b`, long, "a"),
    naming("digits in names", "a1", "a2", "a1b"),
    naming("keywords in names", "iffy", "done", "ending", "variable", "reader", "undo"),
    ...(rules.ignoreCase ? [] : [naming("capitals in names", "a", "A", "aB", "ab")]),
    verbatim("no blanks", "var a,b;begin a:=1;b:=(a+2)*3;if a<=b then write b fi;\nif a<>b then write a fi end."),
    verbatim("tabs and empty lines", "\n\tvar\ta\n;\n\nbegin\ta\n:=\t1;\n\n\twrite a\nend\n.\n"),
    verbatim("comments", `/* first */ var a; /* a := 2 */\nbegin a := 1 /* here */ + 2; /* two${lacks.has("long comment") ? " " : "\n"}lines */ write a end.`),
    verbatim("marks inside comments", "var a;\nbegin a := 6; /* 2 * 3 / 4 */ a := a / 2; /**/ a := a * 3; /* $ **/ write a end."),
    verbatim("line comments", "// first\nvar a;\nbegin a := 1; // a := 2;\nwrite a end."),
  ];
}

/** For marks. Many drafts use a program's shortest forms in passing, so a slip in one of those would fail them all. */
export function isolatedDrafts(target: Target): Draft[] {
  const inLongForm = (draft: Draft): Draft =>
    draft.isVerbatim
      ? draft
      : { ...draft, text: draft.text.replace(/^(?!var |const )/, "var z; "), lacks: ["bare program", "bare body"] };
  return [
    ...featureDrafts(target).map(inLongForm),
    drafted("program without declarations", "begin write 1; write 2 end."),
    drafted("procedure before any variable", "procedure p; begin write 1 end; begin call p end."),
    drafted("program of one statement", "var z; write 1."),
    drafted("procedure of one statement", "var z; procedure p; write 1; begin call p end."),
  ];
}

/** A cell that a machine forgets to pop shows in a trace at once. Without one, only a full stack shows it. */
export const LONG_LOOP = drafted(
  "long loop",
  "var i; procedure p; i := i + 1; begin i := 0; while i < 999 * 3 do begin call p; write i end elihw end.",
);

/** The others differ from these only in what a lexer does not see. */
const FOR_LEXERS =
  /^(?:write|read|variables|constants|call|else|while|repeat|skip|odd|even|remainder|parentheses|tabs|no blanks|leading|operator|comparison)\b(?! (?:of|in|that|if|from))|^(?:long )?numbers|names|comments/;

export const lexerDrafts = (target: Target): Draft[] => [
  ...featureDrafts(target).filter(({ name }) => FOR_LEXERS.test(name) && !/levels/.test(name)),
  verbatim(
    "signs side by side",
    "var a;begin a:=-1;if a<-a then a:=(a)/(+2)*(-a) fi;\nif a>=-3 then a:=a-(-a) fi end.",
  ),
  verbatim("a line end between two words", "var\na;\nbegin\na := 1;\nif a > 0\nthen\nwrite\na\nfi\nend."),
  { name: "no line end at the end", text: "var a; begin a := 1 end.", isVerbatim: true },
];
