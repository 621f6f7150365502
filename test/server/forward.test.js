// A procedure with a `forward` has two headings, and every feature takes them as one.
import { expect, test } from "vitest";
import { hover } from "../../server/features/hover";
import { inlayHints } from "../../server/features/inlay-hints";
import { definition, highlights, references } from "../../server/features/navigation";
import { rename } from "../../server/features/rename";
import { folderWith, pl0 } from "../support/command.js";
import { bracketed, edited, open } from "../support/marked.js";

const rangesOf = (found) => found.map(({ range }) => range);
const codesOf = (text) => open(text).document.diagnostics.map(({ code }) => code);

/** In each program, every `<name>` means one thing. */
const MENTIONS = {
  "repeated parameters": "procedure p(<n>); forward; procedure q; call p(1); procedure p(<n>); write <n>; call q.",
  "a function":
    "function f(a, <n>: integer): integer; forward; function f(a, <n>: integer): integer; f := a + <n>; write(f(1, 2)).",
  "parameters in the forward alone": "procedure p(a, <n>); forward; procedure p; write a + <n>; call p(1, 2).",
  "parameters in the procedure alone": "procedure p; forward; procedure p(<n>); write <n>; call p(1).",
  "names that differ": "procedure p(a, <m>); forward; procedure p(b, <n>); write b + <n>; call p(1, 2).",
  "names in another order": "procedure p(a, <n>); forward; procedure p(<n>, a); write a + <n>; call p(1, 2).",
  "one parameter too many": "procedure p(a, <n>); forward; procedure p(<n>); write <n>; call p(1).",
  "a parameter that hides a variable": "var n; procedure p(<n>); forward; procedure p(<n>); write <n>; call p(n).",
  "the variable that it hides": "var <n>; procedure p(n); forward; procedure p(n); write n; call p(<n>).",
  "that variable, after a syntax error":
    "var <n>; procedure p(n); forward; procedure p(n); write n; begin <n> := ; call p(<n>) end.",
  "another procedure's parameter":
    "procedure p(<n>); forward; procedure q(n); forward; procedure q(n); write n; procedure p(<n>); call q(<n>); call p(1).",
  "an inner procedure of the same name":
    "procedure p(n); forward; procedure p(n); procedure p(<n>); write <n>; call p(n); call p(1).",
  "a constant in a bound":
    "const <n> = 2; var v[<n>]; procedure p(var a[<n>]); forward; procedure p(var a[<n>]); write a[0]; call p(v).",
  "a bound in the forward alone":
    "const <n> = 2; var v[<n>]; procedure p(var a[<n>]); forward; procedure p; write a[0]; call p(v).",
  "the procedure": "procedure <p>(n); forward; procedure <p>; write n; call <p>(1).",
};

test.each(Object.entries(MENTIONS))("rename, references and highlights cover %s from every mention", (_, marked) => {
  for (const { index } of marked.matchAll(/</g)) {
    const { document, position } = open(`${marked.slice(0, index)}|${marked.slice(index)}`.replace(/[<>]/g, ""));
    const all = marked.replace(/<(\w+)>/g, "[$1]");
    expect(edited(document, rename(document, position, "total"))).toBe(marked.replace(/<\w+>/g, "total"));
    expect(bracketed(document, rangesOf(references(document, position, true)))).toBe(all);
    expect(bracketed(document, rangesOf(highlights(document, position)))).toBe(all);
  }
});

test("a dialect that ignores case pairs the headings in any case", () => {
  const { document, position } = open(
    "procedure P(|N, a); forward; procedure p; write n + a; call p(1, 2).",
    "extended",
  );
  expect(edited(document, rename(document, position, "k"))).toBe(
    "procedure P(k, a); forward; procedure p; write k + a; call p(1, 2).",
  );
});

test("a parameter in a forward leads to its declaration, and is described as it is there", () => {
  const { document, position, all } = open("procedure p(|n); forward; procedure p(n); write n; call p(1).");
  const { range } = definition(document, position);
  expect(bracketed(document, [range])).toContain("forward; procedure p([n])");
  expect(hover(document, position).contents).toEqual(hover(document, range.start).contents);
  expect(hover(document, position).contents.value).toContain("Parameter of procedure `p`");
  const labels = inlayHints(document, all, { addresses: true }).map(({ label }) => label);
  expect(labels.filter((label) => label.includes(","))).toEqual(Array(3).fill("(0, 4)"));
});

test("a forward is a declaration, and no use", () => {
  const { document, position } = open("procedure p(|n); forward; procedure p(n); write n; call p(1).");
  expect(bracketed(document, rangesOf(references(document, position, false)))).toBe(
    "procedure p(n); forward; procedure p(n); write [n]; call p(1).",
  );
  const unused = open("procedure p(n); forward; procedure p(n); write 1; call p(1).").document.diagnostics;
  expect(unused.map(({ message }) => message)).toContain("The parameter 'n' is never used.");
});

test("a rename may not clash with a parameter that only the forward gives", () => {
  const { document, position } = open("procedure p(n); forward; procedure p; var |k; k := n; call p(1).");
  expect(() => rename(document, position, "n")).toThrow("'n' is already a parameter of procedure 'p'.");
});

test("a heading that leaves out its parameters and its result has those of the forward", () => {
  const text = `var x;
function next(c: char; var calls: integer): char; forward;
function next; begin calls := calls + 1; next := c + 1 end;
begin x := 0; write(next('a', x)); write(x) end.`;
  expect(pl0(folderWith({ "a.pl0": text }), "run a.pl0").stdout.replace(/\s/g, "")).toBe("b1");
  const { document, position } = open(text.replace("next;", "|next;"));
  expect(hover(document, position).contents.value).toContain("function next(c: char, var calls): char");
  expect(codesOf(text.replace("'a', x", "'a'"))).toEqual(
    codesOf("procedure p(n); forward; procedure p(n); write n; call p(1, 2)."),
  );
});
