// Test programs are drafted in one spelling, and put into the student's here. A draft closes each `if` with `fi` and
// each `while` with `elihw`, compares with `==`, and defines constants with `=`.
import { COMMON, type Dialect, isSpelled, OPERATOR_ROLES, type SpelledRole } from "../../compiler";
import { applyEdits } from "../../text/spans";
import { format } from "../../tooling/editing/format";
import { loadSource, type Target } from "../target";
import { draftFor, sourceFor } from "./habits";

const ROLES_OF_MARKS = new Map<string, SpelledRole>([
  ...OPERATOR_ROLES.map((role) => [COMMON.spellings[role][0] ?? "%", role] as const),
  ["==", "equal"],
  ["=", "defines"],
]);
const TOKEN = /'.*?'|\/\*(?:[\s\S]*?\*\/)?|\/\/.*|\w+|[-+*/:<>=]=|<>|\S/g;

/** There is no text if the draft uses something that the dialect cannot spell. */
export function spelled(draft: string, target: Target): string | undefined {
  const { dialect } = target;
  const open = draftFor(target, draft).replace(/ ?\b(fi|elihw)\b/g, (closer, role: SpelledRole) =>
    dialect.spellings[role].length > 0 ? closer : "",
  );
  let isWhole = true;
  const text = open.replace(TOKEN, (token) => {
    const own = spellingOf(token, dialect);
    isWhole &&= own !== undefined;
    return own ?? "";
  });
  return isWhole ? sourceFor(target, text) : undefined;
}

function spellingOf(token: string, { spellings, comments }: Dialect): string | undefined {
  const [line] = comments.line;
  const [block] = comments.block;
  if (token.startsWith("//")) return line && line + token.slice(2);
  if (token === "/*") return block?.[0];
  if (token.startsWith("/*")) return block && block[0] + token.slice(2, -2) + block[1];
  const role = ROLES_OF_MARKS.get(token) ?? token;
  if (role === "read" && spellings.read.length === 0) return spellings.readln[0];
  return isSpelled(role) ? spellings[role][0] : token;
}

export function formatted(source: string, target: Target): string {
  const { analysis } = loadSource(source, target);
  return analysis ? wrapped(applyEdits(source, format(analysis)).replace(/\n\s*\n/g, "\n")) : source;
}

/** Wirth's compiler has room for 80 characters in a line, and so have many that follow it. */
const LONG_LINE = /^(?!.*(?:\/\/|'))(?=.{77})( *)(\S.{10,54}) /m;

export function wrapped(text: string): string {
  const shorter = text.replace(LONG_LINE, "$1$2\n$1  ");
  return shorter === text ? text : wrapped(shorter);
}

/** Gives each statement of a draft its own line. It is much quicker than formatting, which only a finding needs. */
export function inLines(draft: string): string {
  let depth = 0;
  const lines = draft.replace(/(;|\bbegin\b) +| +(?=end\b)/g, "$1\n").split("\n");
  const indented = lines.map((line) => {
    if (/^end\b/.test(line)) depth--;
    const indent = "  ".repeat(depth);
    if (/\bbegin$/.test(line)) depth++;
    return `${indent}${line}\n`;
  });
  return indented.join("");
}

export const withoutBlanks = (source: string): string => source.replace(/ +(?=[^\w ])|(?<=[^\w ]) +/g, "");
