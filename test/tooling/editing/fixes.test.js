// One mistake, one diagnostic, and a first fix that gives what was meant.
import { expect, test } from "vitest";
import { AUTO } from "../../../compiler";
import { applyEdits } from "../../../text/spans";
import { Prover } from "../../../tooling/editing/fixes";
import { outputOf, problems, read } from "../../support/programs.js";

/** The code of a text's only complaint, and the text after each of its fixes. */
function fixesOf(text) {
  const analysis = read(text);
  const complaints = analysis.diagnostics.filter(({ code }) => code < 200 || code > 210);
  expect(complaints.map(({ message }) => message)).toHaveLength(1);
  const fixes = new Prover(analysis, { dialect: AUTO }).fixesFor(complaints[0]);
  return [complaints[0].code, ...fixes.map(({ edits }) => applyEdits(text, edits))];
}

/** `«wrong|right»` marks what differs. */
test.each([
  [216, "var i; begin read i; «i++|i := i + 1» end."],
  [216, "var i; begin read i; «--i|i := i - 1» end."],
  [216, "var i; begin read i; i «+=|:= i +» 2 - 1 end."],
  [216, "var i; begin read i; «i-=2 - 1|i := i - (2 - 1)» end."],
  [216, "var i; begin read i; i «*= 4 / 3|:= i * (4 / 3)» end."],
  [216, "if 1 < 0 then write 0 «elif|else if» 1 < 9 then write 1 else write 2."],
  [216, "if «(1 < 2) && (2 < 3)|1 < 2 then if 2 < 3» then write 1."],
  [215, "var a«: integer|»; read a."],
  [215, "«writeln|write»(1)."],
  [119, '«printf("%d\\n", 1 + 2)|write 1 + 2».'],
  [215, 'begin «write "Sum:";|/* write "Sum:"; */» write 3 end.'],
  [5, "var a« = 4|», b;\nbegin\n  «|a := 4;\n  »b := a\nend."],
  [5, "var i;\nbegin\n  while i < 3 do\n  begin\n    i := i + 1\n  end«.|;»\n  write i\nend."],
  [118, "procedure p;\nbegin\n  write 1\nend;\n«end;\n|»begin\n  call p\nend."],
  [118, "procedure p;\n«|  begin\n»    if 1 < 2 then write 1;\n    write 2\n  end;\ncall p."],
  [17, "begin\n  if 1 < 3 then\n  begin\n    write 1«|\n  end»\n  else\n    write 2\nend."],
  [17, "begin\n  while 1 > 3 do begin\n    write 1;\n    write 2;«|\n  end;»\n  write 3\nend."],
  [17, "begin write 1«| end.»"],
  [110, "write «|(»1 + 2) * 3."],
  [22, "procedure f(n); return n; write 2 * f(3 - 1«|)»."],
  [7, "begin if 1 < 2 then«;|» write 1 else write 2 end."],
  [11, "var sum«|, num»; begin sum := 0; read num; sum := sum + num end."],
  [11, "var total; begin read total; write «totl|total» + «totl|total» end."],
  [102, "/* Prints\n   one number.«| */»\nwrite 1."],
  [212, "var x;\nbegin\n  x := 1; /* start«| */»\n  x := x + 1; /* add */\n  write x\nend."],
  [212, "begin if 1 > 0 then «{|begin» write 1; «}|end;» write 2 end."],
  [212, "if 1 > 0 then «{|begin» if 2 > 0 then «{|begin» write 1 «}|end;» write 2 «}|end»."],
  [216, "int total; begin total «=|:=» 4; total «=|:=» total; write total end."],
  [211, "procedure p(a); write a; begin p(1); «write(1, 2)|write 1; write 2» end."],
  [213, "if 2 > 1«| »then write 1."],
])("%i in %j", (code, marked) => {
  const [wrong, right] = ["$1", "$2"].map((side) => marked.replace(/«([^|]*)\|([^»]*)»/g, side));
  expect(fixesOf(wrong).slice(0, 2)).toEqual([code, right]);
});

test.each([
  [119, "write 2^3."],
  [119, "write 2 ** 3."],
  [100, "write 2$3."],
  [100, "write ~5."],
  [215, "if 1 < 2 and 2 < 3 then write 1 else write 2."],
  [170, "var a: real; read a."],
  [215, 'var a; begin read a; write("a is ", a) end.'],
])("%i in %j has no fix, since none would keep the meaning", (code, text) => {
  expect(fixesOf(text)).toEqual([code]);
});

test("where a parenthesis could go in several places, each is offered", () => {
  expect(fixesOf("write 2 * (3 + 4 * 5.").slice(1, 3)).toEqual(["write 2 * (3 + 4 * 5).", "write 2 * (3 + 4) * 5."]);
});

test.each([
  "var x; begin x := 1; { x := 2; } write x end.",
  "var x; begin x := 1; if x > 0 then { read input } write x end.",
  "/***/ /* a */ write 1.",
])("the comments of %j hide nothing", (text) => {
  expect(problems(text).filter((problem) => problem.startsWith("212"))).toEqual([]);
});

test("a procedure's body may be empty", () => {
  expect(outputOf("procedure a; procedure b; write 2; ; procedure c; write 3; call c.")).toEqual([3]);
});
