// The snippets are written in roles, so that they come out in the file's own dialect.
import { type CompletionItem, CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { type Analysis, has, isWord, type Role, type SpelledRole } from "../../compiler";
import { ownComments, ownSpellings } from "../../tooling/editing/own-style";

interface Snippet {
  /** It is offered where this keyword is. */
  readonly role: Role;
  readonly label: string;
  readonly body: string;
}

/** `<role>` is a role's spelling, `#1` and `#1:text#` are tab stops, and a line in `«»` needs its role in the dialect. */
const PL0: readonly Snippet[] = [
  {
    role: "var",
    label: "<var> … <begin> … <end><period>",
    body: "<var> #1:n#<semicolon>\n<begin>\n\t#0\n<end><period>",
  },
  {
    role: "procedure",
    label: "<procedure> … <end>",
    body: "<procedure> #1:name#<semicolon>\n\t<begin>\n\t\t#0\n\t<end><semicolon>",
  },
  { role: "begin", label: "<begin> … <end>", body: "<begin>\n\t#0\n<end>" },
  { role: "if", label: "<if> … <then>", body: "<if> #1:condition# <then>\n\t#0«\n<fi>»" },
  { role: "if", label: "<if> … <then> … <else>", body: "<if> #1:condition# <then>\n\t#2\n<else>\n\t#0«\n<fi>»" },
  { role: "while", label: "<while> … <do>", body: "<while> #1:condition# <do>\n\t<begin>\n\t\t#0\n\t<end>«\n<elihw>»" },
  { role: "for", label: "<for> … <to> … <do>", body: "<for> #1:i# <becomes> #2:1# <to> #3:n# <do>\n\t#0" },
  { role: "case", label: "<case> … <of> … <end>", body: "<case> #1:n# <of>\n\t#2:1#: #0\n<end>" },
  {
    role: "function",
    label: "<function> … <end>",
    body: "<function> #1:name#(#2:n#)<semicolon>\n\t<begin>\n\t\t#0\n\t<end><semicolon>",
  },
];

const P: readonly Snippet[] = [
  { role: "program", label: "PROGRAM … RESULT", body: "PROGRAM (#1:X1#)\n\t#0\nRESULT (#2:X1#)" },
  { role: "while", label: "WHILE … END", body: "WHILE #1:X1# != 0 DO\n\t#0\n\t#1 := PRED(#1)\nEND" },
];

const literal = (text: string): string => text.replace(/[$}\\]/g, "\\$&");

/** The snippets that start with one of some keywords. */
export function snippetsFor(analysis: Analysis, keywords: readonly Role[]): CompletionItem[] {
  const isP = analysis.dialect.language === "p";
  const fitting = (isP ? P : PL0).filter(({ role }) => keywords.includes(role));
  if (fitting.length === 0) return [];
  const spell = ownSpellings(analysis);
  const dialect = analysis.preset;
  const isSpelled = ({ body }: Snippet) =>
    [...body.replace(/«[^»]*»/g, "").matchAll(/<(\w+)>/g)].every(([, role]) => spell(role as SpelledRole));
  return fitting.filter(isSpelled).flatMap(({ label, body }) => {
    const name = label.replace(/<(\w+)>/g, (_, role) => spell(role) ?? "");
    const text = body
      .replace(/«(\n<(\w+)>)»/g, (_, line, role) => (has(dialect, role) ? line : ""))
      .replace(/#(\d)(?::(\w+)#)?/g, (_, stop, filler) => (filler ? `\${${stop}:${filler}}` : `$${stop}`))
      .replace(/<(\w+)>/g, (_, role) => literal(spell(role) ?? ""));
    const [keyword = ""] = name.split(" ");
    return isWord(keyword) ? item(name, keyword, text) : [];
  });
}

/** The comments that make a test case. */
export function caseSnippet(analysis: Analysis): CompletionItem[] {
  const { line, block } = ownComments(analysis);
  const [open, close] = (block ?? [line ?? ""]).map(literal);
  if (!open) return [];
  const text = close
    ? `${open} input: $1 ${close} ${open} expect: $2 ${close}`
    : `${open} input: $1\n${open} expect: $2`;
  return [{ ...item("expect …", "expect", text), detail: "A case for the Test Explorer and pl0 test" }];
}

/** It sorts after its own keyword, so that Enter after the whole keyword does not expand it. */
const item = (label: string, filterText: string, insertText: string): CompletionItem => ({
  label,
  filterText,
  insertText,
  insertTextFormat: InsertTextFormat.Snippet,
  kind: CompletionItemKind.Snippet,
  sortText: `~${label}`,
});
