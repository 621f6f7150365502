// Test programs are drafted in one spelling, and put into the student's here. A draft closes each `if` with `fi` and
// each `while` with `elihw`, compares with `==`, and defines constants with `=`.
import { COMMON, type Dialect, isParticle, isSpelled, OPERATOR_ROLES, type SpelledRole } from "../../compiler";
import { Op } from "../../machine/instructions";
import { applyEdits } from "../../text/spans";
import { format } from "../../tooling/editing/format";
import { loadSource, type Target } from "../target";

const ROLES_OF_MARKS = new Map<string, SpelledRole>([
  ...OPERATOR_ROLES.map((role) => [COMMON.spellings[role][0] ?? "%", role] as const),
  ["==", "equal"],
  ["=", "defines"],
]);
const TOKEN = /'.*?'|\/\*[\s\S]*?\*\/|\/\/.*|\w+|[-+*/:<>=]=|<>|\S/g;
const INPUT_OUTPUT = /\b(read|write) ([^;]+?)(?=\s*(?:[;.]|\b(?:end|else|fi|elihw|until)\b))/g;
const SCRATCH = "spare";

/** There is no text if the draft uses something that the dialect cannot spell. */
export function spelled(draft: string, target: Target): string | undefined {
  const { dialect } = target;
  const open = withFrameFor(target, withScratch(withOutputFor(target, withElseFor(target, draft)))).replace(
    / ?\b(fi|elihw)\b/g,
    (closer, role: SpelledRole) => (dialect.spellings[role].length > 0 ? closer : ""),
  );
  let isWhole = true;
  const text = (dialect.rules.ioLists ? open.replace(INPUT_OUTPUT, "$1($2)") : open).replace(TOKEN, (token) => {
    const own = spellingOf(token, dialect);
    isWhole &&= own !== undefined;
    return own ?? "";
  });
  return isWhole ? text : undefined;
}

function spellingOf(token: string, { spellings, comments }: Dialect): string | undefined {
  const [line] = comments.line;
  const [block] = comments.block;
  if (token.startsWith("//")) return line && line + token.slice(2);
  if (token.startsWith("/*")) return block && block[0] + token.slice(2, -2) + block[1];
  const role = ROLES_OF_MARKS.get(token) ?? token;
  if (role === "read" && spellings.read.length === 0) return spellings.readln[0];
  return isSpelled(role) && !isParticle(role) ? spellings[role][0] : token;
}

/** Some courses write only variables, and on Wirth's machine a store is the only way to print. */
function withOutputFor({ lacks, model }: Target, draft: string): string {
  const canWrite = model.encodings.has(Op.Write);
  if (canWrite && !lacks.has("written expression")) return draft;
  const through = (value: string) =>
    canWrite ? `begin ${SCRATCH} := ${value}; write ${SCRATCH} end` : `${SCRATCH} := ${value}`;
  return draft.replace(INPUT_OUTPUT, (whole, keyword, value) => (keyword === "write" ? through(value) : whole));
}

/** In some courses' grammars every `if` has an `else`. */
function withElseFor({ lacks }: Target, draft: string): string {
  if (!lacks.has("lone if")) return draft;
  const hasElse: boolean[] = [];
  return draft.replace(/\b(?:if|else|fi)\b/g, (word) => {
    const wasClosed = word === "if" || hasElse.pop();
    if (word !== "fi") hasElse.push(word === "else");
    return word === "fi" && !wasClosed ? `else ${SCRATCH} := 0 fi` : word;
  });
}

function withFrameFor({ lacks }: Target, draft: string): string {
  const typed = (list: string) =>
    list
      .split(",")
      .map((item) => `${item}: integer`)
      .join(";");
  const withTypes = (text: string) =>
    text
      .replace(
        /(?<!\()\bvar(\s+)([\w\s,[\]]+?)(?=\s*;)/g,
        (_, gap, list) => `var${gap}${list.includes("[") ? typed(list) : `${list}: integer`}`,
      )
      .replace(
        /(\w+)(\[\d+\])+: integer/g,
        (whole, name) => `${name}: ${whole.replace(/^\w+|: integer$/g, "").replace(/\[\d+\]/g, "array$& of ")}integer`,
      )
      .replace(/(?<=procedure \w+\()[^):]+/g, typed);
  const text = lacks.has("untyped variable") ? withTypes(draft) : draft;
  const ended = lacks.has("final period") ? text.replace(/\.(?=\s*$)/, "") : text;
  return lacks.has("headless program") ? `program sample;\n${ended}` : ended;
}

function withScratch(draft: string): string {
  if (!draft.includes(SCRATCH)) return draft;
  const declared = (_: string, before: string, section?: string) => `${before}var ${SCRATCH}${section ? ", " : "; "}`;
  return draft.replace(/^((?:\s|\/\*.*?\*\/|\/\/.*|const [^;]*;)*)(var\s)?/, declared);
}

export function formatted(source: string, target: Target): string {
  const { analysis } = loadSource(source, target);
  return analysis ? applyEdits(source, format(analysis)).replace(/\n\s*\n/g, "\n") : source;
}

export const withoutBlanks = (source: string): string => source.replace(/ +(?=[^\w ])|(?<=[^\w ]) +/g, "");
