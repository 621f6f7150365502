// Finds the instructions in a machine-code file or a listing, before anything is known of its machine.
import type { Span } from "../../../text/spans";

export interface Word extends Span {
  readonly text: string;
}

/** One instruction's line: its opcode or mnemonic, then its operands. */
export interface Row extends Span {
  readonly words: readonly Word[];
  /** The number that a listing puts before it. */
  readonly label: number | undefined;
}

/** The column heads of a listing. */
export const LISTING_HEAD =
  /^[ \t]*(?:(?:line|#|index[ \t]+address)[ \t|]+)?op(?:[ \t]+r|[ \t]+code[ \t]+op[ \t]+name)?[ \t]+l[ \t]+m[ \t]*$/im;

const COMMON_MNEMONIC = /^(?:lit|opr|lod|sto|cal|in[ct]|jm[pc]|jpc|sio|sys|rtn|ret)$/i;

const isNumber = (word: Word | undefined): boolean => /^[+-]?\d+$/.test(word?.text ?? "");

export const isNamed = ({ words }: Row): boolean => /^[a-z]/i.test(words[0]?.text ?? "");

export function readRows(text: string): Row[] {
  const head = /^Generated Machine Code:(?:\s+\(.*\))?/m.exec(text) ?? LISTING_HEAD.exec(text);
  const lines = wordsByLine(text, head ? head.index + head[0].length : 0);
  if (head) return firstTable(lines, /^\s*(?:line|#|index)/i.test(head[0]));

  // A machine that reads with scanf does not care where lines end.
  if (lines.some(({ length }) => length > 3) && lines.every((words) => words.length % 3 === 0 && words.every(isNumber)))
    return lines.flatMap(inThrees).map((words) => rowOf(words, false));

  const isCounted = lines.length > 2 && lines.every((words, at) => words.length === 4 && words[0]?.text === `${at}`);
  const rows = lines.map((words) => rowOf(words, isCounted));
  // Rows with addresses cannot slip, so the source lines and the output between them can be passed over.
  const listed = rows.filter((row) => row.label !== undefined && isNamed(row) && looksLikeCode(row));
  const hasOthers = rows.some(
    (row) => row.label === undefined && COMMON_MNEMONIC.test(row.words[0]?.text ?? "") && looksLikeCode(row),
  );
  if (listed.length > 1 && !hasOthers) return listed;
  const first = rows.findIndex((row) => isNumber(row.words[0]) || looksLikeCode(row) || isComplaint(row));
  return rows.slice(Math.max(0, first));
}

const inThrees = (words: readonly Word[]): Word[][] =>
  Array.from({ length: words.length / 3 }, (_, at) => words.slice(3 * at, 3 * at + 3));

/** Whether a line is what a compiler prints when it fails. */
export const isComplaint = ({ words }: Row): boolean => words.some(({ text }) => /^error\b/i.test(text));

/** A known mnemonic and a number is enough, so that a broken instruction is reported and not skipped. */
export function looksLikeCode({ words: [first, ...operands] }: Row): boolean {
  if (COMMON_MNEMONIC.test(first?.text ?? "")) return isNumber(operands[0]);
  return /^\w+$/.test(first?.text ?? "") && operands.length >= 2 && operands.length <= 3 && operands.every(isNumber);
}

function wordsByLine(text: string, from: number): Word[][] {
  const lines: Word[][] = [];
  for (const { 0: line, index: offset } of text.slice(from).matchAll(/[^\r\n]+/g)) {
    const words: Word[] = [];
    for (const { 0: word, index } of line.matchAll(/[#;([]|\/[/*]|(?:(?!\/[/*])[^\s,|:#;()[\u001a\u200b])+/g)) {
      // A parenthesis after an address opens the instruction. Anywhere else it opens a remark.
      if (word === "(" && words.length < 2 && /^\(\s*\w+\s*,\s*-?\d/.test(line.slice(index))) continue;
      if (/^(?:[#;([]|\/[/*])$/.test(word)) break;
      const start = from + offset + index;
      words.push({ text: word, start, end: start + word.length });
    }
    if (words.length > 0) lines.push(words);
  }
  return lines;
}

/** Under column heads, the code ends where the table does. What the program printed comes after it. */
function firstTable(lines: readonly Word[][], isNumbered: boolean): Row[] {
  const rows: Row[] = [];
  for (const words of lines) {
    const [first, second] = words;
    if (/^-+$/.test(first?.text ?? "")) continue;
    if (words.length === 1 && rows.length > 0) break;
    if (!isNumber(first) && (isNumbered || words.length < 3 || !isNumber(second))) break;
    rows.push(rowOf(words, isNumbered));
  }
  return rows;
}

/** Numbers before a mnemonic are addresses, or its opcode again. */
function rowOf(all: readonly Word[], isNumbered: boolean): Row {
  const named = all.findIndex((word) => !isNumber(word));
  const name = all[named]?.text ?? "";
  const isMnemonic = COMMON_MNEMONIC.test(name) || (/^[a-z]/i.test(name) && all.length - named > 2);
  const words = all.slice(isMnemonic ? named : isNumbered && all.length > 3 ? 1 : 0);
  const label = words.length < all.length ? Number(all[0]?.text) : undefined;
  return { start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0, words, label };
}
