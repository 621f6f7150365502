// Asks a lexer whether a spelling is a token for it, and what it then prints.
import { isWord, type Role } from "../../compiler";
import type { Target } from "../target";
import { LEAD, type LexerControls, NAME, NUMBER } from "../tools/lexer-controls";
import { looksLikeError } from "../tools/messages";
import { fixedPartsOf, type Layout, type Piece, REPEATS, type Template, TokenReader } from "../tools/token-rows";
import type { KnownToken } from "./token-kinds";

export class Vocabulary {
  constructor(
    private readonly controls: LexerControls,
    private readonly layout: Layout,
  ) {}

  /** Unset if the lexer takes the spelling for a name, for an error, for several tokens, or for none. */
  async templateOf(key: string): Promise<Template | undefined> {
    const { controls, layout } = this;
    const template = await controls.template(layout, key);
    if (!template || key === NAME || key === NUMBER) return template;
    if (fixedPartsOf(template).some(looksLikeError)) return undefined;
    if (isWord(key)) return (await this.countIn(key, [NAME])) < REPEATS ? template : undefined;
    if (key.length > 1)
      return (await this.countIn(key, [...key])) < 2 * REPEATS && !(await this.isPartOf(key, template))
        ? template
        : undefined;
    return /[-+*/=<>(),;.]/.test(key) || !(await this.isLikeStray(key, template)) ? template : undefined;
  }

  /** The tokens of a language that the lexer knows. Names and numbers come first. */
  async tokensOf({ dialect: { spellings } }: Target): Promise<KnownToken[]> {
    const spelled = Object.entries(spellings).flatMap(([role, texts]) =>
      texts.map((text) => [text, role as Role] as const),
    );
    // Whatever a course uses them for, these have the kind that they usually have.
    const roles = new Map<string, Role>([[NAME, "name"], [NUMBER, "number"], ...spelled]);
    for (const [text, role] of [
      ["=", spellings.equal.includes("=") ? "equal" : "defines"],
      [":=", "becomes"],
    ] as const)
      if (roles.has(text)) roles.set(text, role);
    const tokens = [...roles].map(async ([key, role]) => {
      const template = await this.templateOf(key);
      return template ? [{ key, role, template }] : [];
    });
    return (await Promise.all(tokens)).flat();
  }

  /** The names and numbers that a text comes out as. There are none if the lexer reports an error. */
  async valuesIn(text: string): Promise<Piece[]> {
    const source = `${LEAD}${text}\n.\n`;
    const reader = await this.readerOf([NAME, NUMBER]);
    const pieces = reader.read(await this.controls.run(source), source);
    return pieces.some(({ shown }) => looksLikeError(shown)) ? [] : pieces.filter(({ template }) => template);
  }

  private async readerOf(keys: readonly string[]): Promise<TokenReader> {
    const templates = await Promise.all(keys.map((key) => this.controls.template(this.layout, key)));
    return new TokenReader(
      this.layout,
      templates.filter((template) => template !== undefined),
    );
  }

  /** How many tokens of the `others` the control of a key comes out as. */
  private async countIn(key: string, others: readonly string[]): Promise<number> {
    const { run, source } = await this.controls.of(this.layout, key);
    const pieces = (await this.readerOf(others)).read(run, source);
    return pieces.filter(({ template }) => template).length;
  }

  /** Whether a sign comes out as one of its characters, because the other is dropped or is an error. */
  private async isPartOf(key: string, template: Template): Promise<boolean> {
    const [own, ...parts] = await Promise.all(["*", ...key].map((each) => this.controls.template(this.layout, each)));
    // With one kind for all operators, they all look alike.
    return `${own}` !== `${template}` && !/^[<>:]=$/.test(key) && parts.some((part) => `${part}` === `${template}`);
  }

  private async isLikeStray(key: string, template: Template): Promise<boolean> {
    const stray = await this.controls.template(this.layout, "@");
    return `${stray?.map((part) => (part === "@" ? key : part))}` === `${template}`;
  }
}
