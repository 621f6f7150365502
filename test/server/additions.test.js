import { expect, test } from "vitest";
import { codeActions } from "../../server/features/code-actions";
import { completion } from "../../server/features/completion";
import { formatting } from "../../server/features/formatting";
import { hover } from "../../server/features/hover";
import { rename } from "../../server/features/rename";
import { signatureHelp } from "../../server/features/signature-help";
import { edited, open } from "../support/marked.js";

test.each([
  ["var a[1..3], x; write |a[1].", /a: array\[1\.\.3\] of integer|a\[1\.\.3\]/],
  ["var x; procedure p(var n); |n := 1; call p(x).", /reference/i],
  ["var i; |for i := 1 to 2 do write i.", /downto/],
])("hover explains %s", (marked, text) => {
  const { document, position } = open(marked);
  expect(hover(document, position).contents.value).toMatch(text);
});

test("rename reaches a function's result, its forward and an array's bound", () => {
  const renamed = (marked) => {
    const { document, position } = open(marked);
    return edited(document, rename(document, position, "z"));
  };
  expect(renamed("forward f; function |f: integer; f := 1; write f.")).toBe(
    "forward z; function z: integer; z := 1; write z.",
  );
  expect(renamed("const |n = 2; var a[n]; a[n - 1] := 0.")).toBe("const z = 2; var a[z]; a[z - 1] := 0.");
});

test("signature help shows references and types", () => {
  const { document, position } = open("var x; function f(var a: integer; c: char): integer; f := a; write f(x, |");
  expect(signatureHelp(document, position)).toMatchObject({
    activeParameter: 1,
    signatures: [{ label: expect.stringMatching(/var a.*c: char/) }],
  });
});

test("completion offers 'for' only where the dialect has it", () => {
  const offersFor = (dialect) => {
    const { document, position } = open("var i; begin |  end.", dialect);
    return completion(document, position).items.some(({ label }) => label === "for");
  };
  expect([offersFor("buaa"), offersFor("ucf-var")]).toEqual([true, false]);
});

test("formatting spaces the additions, and leaves text alone", () => {
  const { document } = open(
    "var a [ 1 .. 2 ] , i : integer;begin for i:=1 to 2 do a [ i ]+=1;i ++;writeln( 'a  b' ) end.",
  );
  expect(edited(document, formatting(document, { tabSize: 2, insertSpaces: true }))).toBe(
    "var a[1..2], i: integer;\nbegin\n  for i := 1 to 2 do a[i] += 1;\n  i++;\n  writeln('a  b')\nend.\n",
  );
});

test("an addition in a classic file can be rewritten, or its dialect pinned", () => {
  const { document, range } = open("var i; begin i := 0; i |+= 2 * 3; write i end.");
  const actions = codeActions(document, range, undefined, true);
  expect(actions.filter(({ edit }) => edit?.changes).map(({ edit }) => edited(document, edit))).toContain(
    "var i; begin i := 0; i := i + 2 * 3; write i end.",
  );
  expect(actions.map(({ title }) => title)).toContainEqual(expect.stringMatching(/extended/));
});
