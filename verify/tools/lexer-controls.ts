// Learns how a lexer prints its tokens. Each control has one kind of token, several times.
import { type Call, CallFinder, runWith } from "./calls";
import { looksLikeError } from "./messages";
import type { TimedTool } from "./timed-tool";
import {
  fixedPartsOf,
  hasText,
  type Layout,
  layoutsOf,
  REPEATS,
  showsText,
  type Template,
  TokenReader,
  templateIn,
} from "./token-rows";
import type { CallOptions } from "./tool";
import { type ToolRun, wasStopped } from "./tool";
import { type Attempt, type Unreadable, unreadableSource } from "./unreadable";

/** Some come twice, so that a table of the names is shorter than the list of tokens. */
const NAMES = ["qa", "qb", "qa", "qc", "qb", "qa", "qd"];
const NUMBERS = ["701", "702", "701", "703", "702", "701", "704"];
/** A layout is judged by how many of these it tells apart. */
const BASICS = ["+", ";", "(", "if", "IF"];

/** Under these keys, which no spelling has, are the templates of names and numbers. */
export const [NAME, NUMBER] = ["a name", "a number"];

/** It goes before a control, for a lexer that spoils the first token. */
export const LEAD = "; ";

/** The lines differ in length, so that an echo of them does not repeat, and positions vary. */
const inLines = (texts: readonly string[], gap: string): string =>
  [texts.slice(0, 4), texts.slice(4, 6), texts.slice(6)].map((line) => line.join(gap)).join(`${gap}\n`);

/** A lexer's bugs must not keep it from being read: it may join words across blanks, trip over them or over line ends, crash at one length, or spoil the first token. */
const ARRANGEMENTS: readonly ((texts: readonly string[], period: string) => string)[] = [
  (texts, period) => `${inLines(texts, " ")} ${period} \n`,
  (texts, period) => `${texts.join(" ")} ${period}\n`,
  (texts, period) => `${texts.join("\n")}\n${period}\n`,
  (texts, period) => `${inLines(texts, "+")}+${period}\n`,
  (texts, period) => `${inLines(texts, "        ")} ${period}\n`,
  (texts, period) => `${LEAD}${inLines(texts, " ")} ${period}\n`,
];

export interface Control {
  readonly source: string;
  readonly run: ToolRun;
  readonly template: Template | undefined;
}

/** One lexer, called in one way. Each control is run once. */
export class LexerControls {
  private readonly runs = new Map<string, Promise<ToolRun>>();

  constructor(
    readonly tool: TimedTool,
    readonly call: Call,
  ) {}

  run(source: string): Promise<ToolRun> {
    const run = this.runs.get(source) ?? runWith(this.tool, this.call, source, [], "patient");
    this.runs.set(source, run);
    return run;
  }

  /** The first control of a key that shows a template, or else the first of all. */
  async of(layout: Layout, key: string): Promise<Control> {
    const texts = textsOf(key);
    let first: Control | undefined;
    for (const source of sourcesOf(key)) {
      const run = await this.run(source);
      const found = run.ending === "exit" ? templateIn(run, layout, texts) : undefined;
      // It may be that of the sign between the tokens, or an echo of the source.
      const isOther = key !== "+" && source.includes("+") && `${found}` === `${await this.template(layout, "+")}`;
      const isEcho = layout.hasEcho && found && fixedPartsOf(found).join("") === key;
      const control = { source, run, template: isOther || isEcho ? undefined : found };
      if (control.template || wasStopped(run.ending)) return control;
      first ??= control;
    }
    return first as Control;
  }

  async template(layout: Layout, key: string): Promise<Template | undefined> {
    return (await this.of(layout, key)).template;
  }
}

const textsOf = (key: string): string[] => (key === NAME ? NAMES : key === NUMBER ? NUMBERS : Array(REPEATS).fill(key));

const sourcesOf = (key: string): string[] =>
  ARRANGEMENTS.map((arrange) => arrange(textsOf(key), key === "." ? "" : ".")).filter(
    (source) => !source.includes("++"),
  );

export async function learnLexer(
  tool: TimedTool,
  options: CallOptions,
): Promise<{ controls: LexerControls; layout: Layout } | Unreadable> {
  const finder = new CallFinder(tool, options, sourcesOf(NAME));
  const attempts: Attempt[] = [];
  for await (const call of finder.calls()) {
    const controls = new LexerControls(tool, call);
    for (const text of sourcesOf(NAME)) {
      const run = await controls.run(text);
      attempts.push({ text, run });
      let best: { layout: Layout; score: number } | undefined;
      for (const layout of run.ending === "exit" ? layoutsOf(run, text, NAMES) : []) {
        const score = await scoreOf(layout, controls);
        if (score > (best?.score ?? 0)) best = { layout, score };
      }
      if (best) return { controls, layout: best.layout };
      if (!tool.hasPatience) break;
    }
  }
  return unreadableSource("lexer", tool, attempts, finder.attempts, {
    why: "we found no tokens from it, even for a row of names",
    advice:
      "It must print or write each token with its kind, on a line of its own or in one list. If it also checks the grammar, check it as a parser.",
    options: ["parser"],
  });
}

/** 0 unless it tells a sign from a name and from any number that it prints, and reads a mixed text right. */
async function scoreOf(layout: Layout, controls: LexerControls): Promise<number> {
  const [name, number, ...others] = await Promise.all(
    [NAME, NUMBER, ...BASICS].map((key) => controls.template(layout, key)),
  );
  const at = others.findIndex((each) => each !== undefined);
  const sign = others[at];
  if (!name || !sign || [name, number].map(String).includes(`${sign}`)) return 0;
  if (fixedPartsOf(name).some(looksLikeError)) return 0;
  // A number that is also the kind of a name must not be taken for that.
  const kind = fixedPartsOf(name).find((part) => /^\d{1,3}$/.test(part)) ?? "702";
  const texts = ["qa", kind, "qb", "703"].flatMap((text) => [text, BASICS[at] ?? ""]).slice(0, -1);
  const reader = new TokenReader(layout, number ? [name, number, sign] : [name, sign]);
  const expected = [name, sign, number, sign, name, sign, number].flatMap((template, index) =>
    template ? { template, text: texts[index] ?? "" } : [],
  );
  const readsRight = async (gap: string, lineEnd = "\n", lead = "") => {
    const source = `${lead}${texts.join(gap)}${lineEnd}.\n`;
    const pieces = reader.read(await controls.run(source), source);
    // It has lost the numbers only if nothing at all stands in their places.
    const tokens = layout.linesEach > 0 && number ? pieces.filter(({ template }) => template) : pieces;
    const first = lead || !number ? tokens.findIndex(({ template }) => template === name) : 0;
    return expected.every(({ template, text }, index) => {
      const piece = tokens[first + index];
      return piece && `${piece.template}` === `${template}` && hasText(piece, text);
    });
  };
  // One of its bugs may be about blanks or line ends.
  const isRight =
    (await readsRight(" ")) ||
    (await readsRight("")) ||
    (await readsRight(" ", " ")) ||
    (await readsRight(" ", "\n", LEAD));
  const kinds = new Set([name, number, ...others].filter(Boolean).map(String)).size;
  // A section that ends too early would lose the last token, and so may a table that shows the line end after it.
  const period = await controls.template(layout, ".");
  const last = `${texts.join(" ")}\n.\n`;
  const pieces = period ? new TokenReader(layout, [period]).read(await controls.run(last), last) : [];
  const hasPeriod = pieces.some(({ template }) => template === period);
  return isRight ? kinds + Number(hasPeriod) + Number(showsText(name)) + Number(showsText(number ?? [])) : 0;
}
