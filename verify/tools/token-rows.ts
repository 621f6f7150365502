// Finds a lexer's tokens in what it prints. A control has one token several times, so what stands for it repeats as often.
import { type Section, sectionsBetween, textIn } from "./section";
import { placesOf, STDOUT, type ToolRun, textAt } from "./tool";

export const REPEATS = 7;

/** How tokens are laid out: each on lines of its own, or as words one after another. */
export interface Layout extends Section {
  /** 0 for words. */
  readonly linesEach: number;
  /** Whether the lines of the source are among them. */
  readonly hasEcho?: boolean;
}

/** What is printed for one token, in parts. */
export type Template = readonly string[];

/** Among the parts, these stand for the token's own text, for a position or an index, and for the end of a line. */
const [LEXEME, NUMBER, BREAK] = ["{text}", "{number}", "\n"];

const WORD = /[\p{L}\p{N}_]+/gu;
const PART = /[\p{L}\p{N}_]+|\S/gu;
const MAX_LINES_EACH = 6;
const MAX_WORDS_EACH = 12;

/** The pieces that a layout repeats: lines, or words. Each is a list of parts. */
function piecesOf(text: string, linesEach: number): string[][] {
  if (linesEach === 0) return (text.match(WORD) ?? []).map((word) => [word]);
  return text.split("\n").flatMap((line) => (line.trim() === "" ? [] : [line.match(PART) ?? []]));
}

const isSame = (a: string, b: string): boolean =>
  a.toLowerCase() === b.toLowerCase() || (/^\d+$/.test(a) && /^\d+$/.test(b) && Number(a) === Number(b));

/** What some records share, if each is the same but for its own text and for numbers. */
function templateOf(records: readonly (readonly string[])[], texts: readonly string[]): Template | undefined {
  const [first = []] = records;
  if (records.some(({ length }) => length !== first.length)) return undefined;
  const template = first.map((part, at) => {
    if (records.every((record) => record[at] === part)) return part;
    if (records.every((record, index) => isSame(record[at] ?? "", texts[index] ?? ""))) return LEXEME;
    return records.every((record) => /^\d+$/.test(record[at] ?? "")) ? NUMBER : undefined;
  });
  return template.every((part) => part !== undefined) ? template : undefined;
}

interface Repetition {
  readonly template: Template;
  /** Where it starts and ends, among the pieces. */
  readonly from: number;
  readonly to: number;
}

/** Other lines may come between two records of lines, such as an echo of the source. Nothing comes between words. */
function repetitionsIn(pieces: readonly string[][], linesEach: number, texts: readonly string[]): Repetition[] {
  const sizes = linesEach > 0 ? [linesEach] : Array.from({ length: MAX_WORDS_EACH }, (_, at) => at + 1);
  const found: Repetition[] = [];
  for (const size of sizes) {
    const recordAt = (at: number) =>
      pieces.slice(at, at + size).flatMap((piece) => (linesEach > 0 ? [...piece, BREAK] : piece));
    for (let from = 0; from + size * texts.length <= pieces.length; from++) {
      const records = [recordAt(from)];
      let to = from + size;
      for (let at = to; at + size <= pieces.length && records.length < texts.length; at = Math.max(at + 1, to)) {
        if (templateOf([...records, recordAt(at)], texts)) [records[records.length], to] = [recordAt(at), at + size];
        else if (linesEach === 0 || at > to + 2) break;
      }
      const template = records.length === texts.length ? templateOf(records, texts) : undefined;
      if (template && fixedPartsOf(template).length > 0) found.push({ template, from, to });
    }
  }
  return found;
}

/** What is printed for the token that a control repeats. A token that is taken for two or for none may have nothing. */
export function templateIn(run: ToolRun, layout: Layout, texts: readonly string[]): Template | undefined {
  const pieces = piecesOf(textIn(run, layout) ?? "", layout.linesEach).slice(0, 2000);
  return repetitionsIn(pieces, layout.linesEach, texts)[0]?.template;
}

/** The layouts in which a run may show these names, the likeliest first. */
export function layoutsOf(run: ToolRun, source: string, names: readonly string[]): Layout[] {
  const places = [...new Set([STDOUT, ...placesOf(run)])];
  const sizes = [...Array.from({ length: MAX_LINES_EACH }, (_, at) => at + 1), 0];
  const layouts = sizes.flatMap((linesEach) =>
    places.flatMap((place) => {
      const text = (textAt(run, place) ?? "").replaceAll("\r", "").slice(0, 2 ** 14);
      const spans = [...text.matchAll(linesEach > 0 ? /.*\S.*/g : WORD)];
      return repetitionsIn(piecesOf(text, linesEach), linesEach, names).flatMap(({ from, to }) => {
        // The period that ends the control comes after the names.
        const lineAfter = text.indexOf("\n", spans[linesEach > 0 ? to + linesEach - 1 : to]?.index ?? text.length);
        const sections = sectionsBetween(
          place,
          text.slice(0, spans[from]?.index),
          lineAfter < 0 ? "" : text.slice(lineAfter),
        );
        return sections.map((section) => {
          const hasEcho = linesEach > 0 && textIn(run, section)?.includes(source.split("\n")[0]?.trim() ?? "");
          return { ...section, linesEach, hasEcho };
        });
      });
    }),
  );
  return [...new Map(layouts.map((layout) => [JSON.stringify(layout), layout])).values()];
}

export interface Piece {
  /** Unset for a line or a word that is no known token's. */
  readonly template: Template | undefined;
  /** The token's own text, where its template has that. */
  readonly text: string | undefined;
  /** All that was printed for it. */
  readonly shown: string;
}

export class TokenReader {
  /** The most exact first. */
  private readonly templates: readonly Template[];

  constructor(
    readonly layout: Layout,
    templates: Iterable<Template>,
  ) {
    this.templates = [...templates].sort(
      (a, b) => fixedPartsOf(b).length - fixedPartsOf(a).length || b.length - a.length,
    );
  }

  read(run: ToolRun, source: string): Piece[] {
    const { linesEach, hasEcho } = this.layout;
    const echo = hasEcho ? piecesOf(source, linesEach).map(String) : [];
    const lines = piecesOf(textIn(run, this.layout) ?? "", linesEach).filter(
      (line) => `${line}` !== echo[0] || !echo.shift(),
    );
    const parts = lines.flatMap((line) => (linesEach > 0 ? [...line, BREAK] : line));
    const pieces: Piece[] = [];
    for (let at = 0; at < parts.length; ) {
      const template = this.templates.find((each) => each.every((part, index) => fits(part, parts[at + index])));
      const own = parts.slice(
        at,
        template ? at + template.length : linesEach > 0 ? parts.indexOf(BREAK, at) + 1 : at + 1,
      );
      pieces.push({ template, text: own[template?.indexOf(LEXEME) ?? -1], shown: shownAs(own) });
      at += own.length;
    }
    return pieces;
  }
}

const fits = (part: string, printed = BREAK): boolean =>
  part === LEXEME ? printed !== BREAK : part === NUMBER ? /^\d+$/.test(printed) : part === printed;

export const fixedPartsOf = (template: Template): string[] =>
  template.filter((part) => part !== LEXEME && part !== NUMBER && part !== BREAK);

/** The blanks that were printed are not kept, so there is one only beside a word. */
const shownAs = (parts: readonly string[]): string =>
  parts
    .join(" ")
    .replace(/\s+/g, " ")
    .replace(/(?<=[^\p{L}\p{N}_]) (?=[^\p{L}\p{N}_])|(?<=[(["]) | (?=[)\]",:])/gu, "")
    .trim();

export const hasText = ({ text }: Piece, expected: string): boolean => text === undefined || isSame(text, expected);

export const showsText = (template: Template): boolean => template.includes(LEXEME);
