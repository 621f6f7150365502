// A lexer must find the same tokens as ours, and give each the kind that it gave the same spelling in the controls.
import { isParticle, isWord } from "../../compiler";
import { quote } from "../../text/words";
import type { WrongKind } from "../probes/token-kinds";
import type { TestProgram, ValidProgram } from "../programs/test-program";
import { NAME, NUMBER } from "../tools/lexer-controls";
import { quoted } from "../tools/messages";
import type { Compilation } from "../tools/refusal";
import type { SourceTool } from "../tools/source-tool";
import { hasText, type Piece, type Template, type TokenReader } from "../tools/token-rows";
import { SourceStage } from "./source-stage";
import { type Explanation, type Failure, PASSED, untested, type Verdict } from "./stage";

export interface LearnedLexer extends SourceTool {
  readonly reader: TokenReader;
  /** By spelling. A spelling that is not here is no token for this lexer. */
  readonly templates: ReadonlyMap<string, Template>;
  /** How many pieces come after the last known token, such as a mark for the end of the file. */
  readonly spareAtEnd: number;
  readonly wrongKinds: ReadonlyMap<string, WrongKind>;
}

interface Token {
  readonly text: string;
  /** Its spelling, or the key of names or numbers. */
  readonly key: string;
  readonly line: number;
}

/** Of the tokens around the first wrong one, this many are shown on each side. */
const CONTEXT = 3;

export class LexerStage extends SourceStage<LearnedLexer> {
  readonly name = "lexer";
  readonly expected = "tokens";
  protected readonly acceptance = ["tokens", "reported no error"] as const;

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const { templates, wrongKinds } = this.learned;
    const expected = this.tokensOf(program);
    const pieces = this.learned.reader.read(compilation.run, compilation.source);
    const actual = this.tokensIn(pieces);
    const isSame = ({ key, text }: Token, piece: Piece | undefined) =>
      piece?.template !== undefined && `${piece.template}` === `${templates.get(key)}` && hasText(piece, text);
    const first = expected.findIndex((token, at) => !isSame(token, actual[at]));
    const at = first < 0 && actual.length > expected.length ? expected.length : first;
    const sign = this.refusalIn(compilation);
    if (sign) return { ...this.refused(program, compilation, sign), expected: expected.map(({ text }) => text) };

    const failure = (
      place: number,
      explain: () => Explanation,
      shown = actual.map((piece) => this.textOf(piece)),
    ): Failure => {
      const near = <Item>(items: readonly Item[]) => items.slice(Math.max(0, place - CONTEXT), place + CONTEXT + 1);
      const texts = expected.map(({ text }) => text);
      return {
        status: "failed",
        program,
        kind: "wrong",
        expected: near(texts),
        actual: near(shown),
        code: undefined,
        explain,
      };
    };
    const [unlearned, there] = [expected[at], pieces[pieces.indexOf(actual[at - 1] as Piece) + 1]];
    if (unlearned && !templates.has(unlearned.key) && there && !there.template && there.shown.includes(unlearned.text))
      return untested(`We could not learn what the lexer prints for ${quote(unlearned.text)}.`, [quoted(there.shown)]);
    if (at >= 0) return failure(at, () => this.explain(expected, actual, at, pieces));
    const slip = expected.find(({ key }) => wrongKinds.has(key));
    const wrong = slip && wrongKinds.get(slip.key);
    if (!wrong) return PASSED;
    const lines = [
      `The lexer gives ${quote(slip.text)} the kind ${wrong.actual}, but it should have ${wrong.expected}. ${wrong.why}`,
    ];
    // Two kinds that have changed places are one slip.
    const explanation = {
      lines,
      title: `Wrong kind for ${quote(slip.text)}`,
      signature: `${[wrong.actual, wrong.expected].sort()}`,
    };
    return { ...failure(0, () => explanation), expected: [wrong.expected], actual: [wrong.actual] };
  }

  protected override async judgeWrong(program: TestProgram, first: Compilation): Promise<Verdict> {
    const verdict = await super.judgeWrong(program, first);
    if (verdict.status !== "failed") return verdict;
    // A token of a kind that no valid text gets is a way to report an error.
    const unknownIn = ({ run, source }: Compilation) =>
      this.learned.reader.read(run, source).filter(({ template }) => !template);
    const twin = await this.twinOf(program);
    return twin && unknownIn(first).length > unknownIn(twin).length ? PASSED : verdict;
  }

  private tokensOf({ analysis: { tokens, programLength }, file }: ValidProgram): Token[] {
    const { templates, spareAtEnd } = this.learned;
    const all = Array.from({ length: programLength }, (_, index): Token => {
      const [text, role] = [tokens.text(index), tokens.role(index)];
      const isName = (role === "name" || isParticle(role)) && !templates.has(text);
      return {
        text,
        key: role === "number" ? NUMBER : isName ? NAME : text,
        line: file.lines.lineAt(tokens.start(index)) + 1,
      };
    });
    // One that stops at the first period shows no template for it.
    return !templates.has(".") && spareAtEnd > 0 ? all.filter(({ text }) => text !== ".") : all;
  }

  /** A line that is no token's may be anything that the lexer prints beside them. A word in a list is a token. */
  private tokensIn(pieces: readonly Piece[]): Piece[] {
    const { reader, spareAtEnd } = this.learned;
    const end = Math.max(pieces.length - spareAtEnd, pieces.findLastIndex(({ template }) => template) + 1);
    return pieces.slice(0, end).filter(({ template }) => template || reader.layout.linesEach === 0);
  }

  /** The keys of the tokens that a piece may be. */
  private keysOf({ template }: Piece): string[] {
    return [...this.learned.templates].flatMap(([key, each]) => (`${each}` === `${template}` ? key : []));
  }

  private textOf(piece: Piece): string {
    const [key, other] = this.keysOf(piece);
    return piece.text ?? (key && !other && !key.includes(" ") ? key : `(${piece.shown})`);
  }

  private describe(piece: Piece): string {
    const [key] = this.keysOf(piece);
    const text = quote(this.textOf(piece));
    return key === NAME || key === NUMBER ? `${key.replace("a", "the")} ${text}` : text;
  }

  private explain(
    expected: readonly Token[],
    actual: readonly Piece[],
    at: number,
    pieces: readonly Piece[],
  ): Explanation {
    const [token, piece, next] = [expected[at], actual[at], actual[at + 1]];
    const printed = pieces.slice(pieces.indexOf(actual[at - 1] as Piece) + 1).slice(0, 2);
    const evidence = printed.length > 0 ? ["There it printed:", ...printed.map(({ shown }) => quoted(shown))] : [];
    const told = (sentence: string, title: string, signature: string) => ({
      lines: [sentence, ...evidence],
      title,
      signature,
    });
    if (!token)
      return told(
        `After the last token, the lexer gives ${this.describe(piece as Piece)}.`,
        "A token too many",
        "extra",
      );

    const [wanted, place] = [quote(token.text), `On line ${token.line}`];
    const [text, nextText] = [piece, next].map((each) => each && this.textOf(each).toLowerCase());
    const subject = token.key.includes(" ") ? token.key : wanted;
    const sort = token.key.includes(" ") || token.key === "." ? token.key : isWord(token.key) ? "a keyword" : "a sign";
    const own = token.text.toLowerCase();
    const following = expected[at + 1]?.text.toLowerCase();
    if (!piece || (text === following && text !== own))
      return told(`${place}, the lexer loses ${wanted}.`, `Loses ${subject}`, `loses ${sort}`);
    const got = this.describe(piece);
    if (text && nextText && own.startsWith(text + nextText))
      return told(
        `${place}, the lexer splits ${wanted}, and gives ${got} first.`,
        `Splits ${subject}`,
        `splits ${sort}`,
      );
    if (following && text?.startsWith(own + following))
      return told(
        `${place}, the lexer joins ${wanted} to what follows, and gives ${got}.`,
        "Joins two tokens",
        "joins",
      );
    if (text === own || (piece.text === undefined && isWord(token.key) && this.keysOf(piece)[0] === NAME))
      return told(
        `${place}, the lexer takes ${wanted} for ${this.keysOf(piece)[0] ?? "something else"}.`,
        `Wrong kind for ${wanted}`,
        `kind of ${token.key}`,
      );
    return told(
      `${place}, the token ${wanted} should come, but the lexer gives ${got}.`,
      `Wrong token for ${subject}`,
      `text of ${sort}`,
    );
  }
}
