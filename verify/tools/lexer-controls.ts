// Learns how a lexer prints its tokens. Each control has one kind of token, several times.
import { type Call, CallFinder, type CallOptions, runWith } from "./calls";
import { looksLikeError } from "./messages";
import type { TimedTool } from "./timed-tool";
import {
  controlOf,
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
import type { ToolRun } from "./tool";
import { type Attempt, type Unreadable, unreadableSource } from "./unreadable";

/** Some come twice, so that a table of the names is shorter than the list of tokens. */
const NAMES = ["qa", "qb", "qa", "qc", "qb", "qa", "qd"];
const NUMBERS = ["701", "702", "701", "703", "702", "701", "704"];
/** A layout is judged by how many of these it tells apart. */
const BASICS = ["+", ";", "(", "if", "IF"];

/** Under these keys, which no spelling has, are the templates of names and numbers. */
export const [NAME, NUMBER] = ["a name", "a number"];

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

  async template(layout: Layout, key: string): Promise<Template | undefined> {
    const run = await this.run(sourceOf(key));
    return run.ending === "exit" ? templateIn(run, layout, textsOf(key)) : undefined;
  }
}

const textsOf = (key: string): string[] => (key === NAME ? NAMES : key === NUMBER ? NUMBERS : Array(REPEATS).fill(key));

export const sourceOf = (key: string): string => controlOf(textsOf(key), key === "." ? "" : ".");

export async function learnLexer(
  tool: TimedTool,
  options: CallOptions,
): Promise<{ controls: LexerControls; layout: Layout } | Unreadable> {
  const text = sourceOf(NAME);
  const finder = new CallFinder(tool, options, [text]);
  const attempts: Attempt[] = [];
  for await (const call of finder.calls()) {
    const controls = new LexerControls(tool, call);
    const run = await controls.run(text);
    attempts.push({ text, run });
    let best: { layout: Layout; score: number } | undefined;
    for (const layout of run.ending === "exit" ? layoutsOf(run, NAMES) : []) {
      const score = await scoreOf(layout, controls);
      if (score > (best?.score ?? 0)) best = { layout, score };
    }
    if (best) return { controls, layout: best.layout };
  }
  return unreadableSource("lexer", tool, attempts, finder.attempts, {
    why: "we found no tokens from it, even for a row of names",
    advice:
      "It must print or write each token with its kind, on a line of its own or in one list. If it also checks the grammar, check it as a parser.",
    options: ["parser"],
  });
}

/** 0 unless it tells a name from a number and a sign, and reads a mixed text right. */
async function scoreOf(layout: Layout, controls: LexerControls): Promise<number> {
  const [name, number, ...others] = await Promise.all(
    [NAME, NUMBER, ...BASICS].map((key) => controls.template(layout, key)),
  );
  const at = others.findIndex((each) => each !== undefined);
  const sign = others[at];
  if (!name || !number || !sign || new Set([name, number, sign].map(String)).size < 3) return 0;
  if (fixedPartsOf(name).some(looksLikeError)) return 0;
  const texts = ["qa", BASICS[at] ?? "", "2", "qb", "3", BASICS[at] ?? "", "qa"];
  const source = controlOf(texts);
  const pieces = new TokenReader(layout, [name, number, sign]).read(await controls.run(source), source);
  const tokens = layout.linesEach > 0 ? pieces.filter(({ template }) => template) : pieces;
  const isRight = [name, sign, number, name, number, sign, name].every(
    (template, index) => tokens[index]?.template === template && hasText(tokens[index], texts[index] ?? ""),
  );
  const kinds = new Set(others.map(String)).size;
  return isRight ? kinds + Number(showsText(name)) + Number(showsText(number)) : 0;
}
