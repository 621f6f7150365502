// Finds a compiler's code among all that it prints and writes, and sees what the code does.
import { looksLikeCode, type Row, readRows } from "../../machine/formats/code-file/rows";
import { Op, prints } from "../../machine/instructions";
import type { Model } from "../../machine/models";
import { assemble } from "../../tooling/loading/assemble";
import { effectsOf } from "../programs/effects";
import type { Target } from "../target";
import { linesOf } from "./messages";
import { placesOf, type ToolRun, textAt } from "./tool";

export interface CodeFormat {
  readonly place: string;
  /** A regular expression for the lines that are instructions. Without one, all of the text is read as a code file. */
  readonly row?: string | undefined;
}

const FIELD_LABEL = /\b(?:line|op|[rlm])\s*[:=]/gi;
const SEPARATOR = "[\\s,|:(]";

/** The ways in which a run may have given code that loads `literal`. An instruction that does so shows how rows look. */
export function codeFormatsIn(run: ToolRun, literal: number): CodeFormat[] {
  const loads = new RegExp(
    `^${SEPARATOR}*(\\d+${SEPARATOR}+){0,2}([a-z]+|\\d+)(${SEPARATOR}+0){0,2}${SEPARATOR}+${literal}(?![\\s|]*[-\\d])`,
    "i",
  );
  return placesOf(run).flatMap((place) => {
    const lines = linesOf((textAt(run, place) ?? "").replace(FIELD_LABEL, " "));
    const rows = new Set(lines.flatMap((line) => loads.exec(line)?.[0] ?? []).map(patternLike));
    const formats = [...rows].map((row) => ({ place, row }));
    const isThere = rows.size > 0 || lines.some((line) => line.includes(`${literal}`));
    // A file is for a machine, which would trip over any other line. A listing may have anything around it.
    return !isThere ? [] : run.files.has(place) ? [{ place }, ...formats] : [...formats, { place }];
  });
}

function patternLike(row: string): string {
  const words = (row.match(/\w+/g) ?? []).map((word) => (/\d/.test(word) ? "-?\\d+" : "[a-z]{2,4}"));
  return `^${SEPARATOR}*${words.join(`${SEPARATOR}+`)}(?![\\s|]*[-\\d])`;
}

/** Some courses' machines have instructions of two fields. */
const mayBeCode = (row: Row): boolean =>
  looksLikeCode(row) || (row.words.length === 2 && /^-?\d+$/.test(row.words[1]?.text ?? ""));

/** Unset if the run left none. */
export function codeIn(run: ToolRun, { place, row }: CodeFormat): string | undefined {
  const text = textAt(run, place) ?? "";
  const code = row ? rowsLike(new RegExp(row, "i"), text) : text;
  return ONLY_NUMBERS.test(code) || readRows(code).filter(row ? mayBeCode : looksLikeCode).length > 1
    ? code
    : undefined;
}

/** The usual code file needs no reading, which takes as long as a quick compiler's run. */
const ONLY_NUMBERS = /^(?:\d+ \d+ \d+\r?\n){2}[-\d\s]*$/;

/** A damaged row between two good ones is kept, so that it is reported and not passed over. */
function rowsLike(pattern: RegExp, text: string): string {
  const lines = linesOf(text.replace(FIELD_LABEL, " "));
  const isRow = lines.map((line) => pattern.test(line));
  const isDamaged = (line: string, at: number) =>
    isRow[at - 1] && isRow[at + 1] && /^[-\d\s]*(?:[A-Z]{3})?[-\d\s]+\s-?\d+\s*$/.test(line);
  const rows = lines.filter((line, at) => isRow[at] || isDamaged(line, at));
  const isCounted = rows.every(
    (line, at) => !/[a-z]/i.test(line) && Number.parseInt(line, 10) === at && /(?:\d\D+){3}\d/.test(line),
  );
  return `${rows.map((line) => (isCounted ? line.replace(/^\s*\d+\W+/, "") : line.trim())).join("\n")}\n`;
}

const MAX_ROWS = 12;

/** Whether a text has the shape of a tiny program's code, for any machine. A table of tokens is longer. */
export function hasShapeOfCode(code: string, literal: number): boolean {
  const rows = readRows(code);
  const loads = ({ words }: Row) =>
    words.at(-1)?.text === `${literal}` && (words.length === 2 || words.at(-2)?.text === "0");
  return rows.length <= MAX_ROWS && rows.every(mayBeCode) && rows.some(loads);
}

export interface Behaviour {
  readonly stored: readonly number[];
  readonly printed: readonly number[];
}

const MAX_STEPS = 500;

/** What a tiny program's code does on a machine. Unset if it cannot be read there, or does not come to its end. */
export function behaviourOf(
  code: string,
  model: Model,
  { io }: Target,
  input: readonly number[] = [],
): Behaviour | undefined {
  const assembly = assemble(code, { machine: model, isMachineForced: true, io, triesOthers: false });
  if (assembly.hasErrors || assembly.model.operands !== model.operands) return undefined;
  const effects = effectsOf(assembly, input, MAX_STEPS);
  const valuesOf = (holds: (op: Op) => boolean) => effects.flatMap(({ op, value }) => (holds(op) ? (value ?? []) : []));
  return effects.at(-1)?.op === Op.Halt
    ? { stored: valuesOf((op) => op === Op.Store), printed: valuesOf(prints) }
    : undefined;
}
