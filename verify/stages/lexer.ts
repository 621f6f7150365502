// A lexer must find the same tokens as ours, and give each the kind that it gave the same spelling in the controls.
import { isParticle } from "../../compiler";
import { quote } from "../../text/words";
import type { TestProgram, ValidProgram } from "../programs/test-program";
import { NAME, NUMBER } from "../tools/lexer-controls";
import { quoted } from "../tools/messages";
import type { Compilation } from "../tools/refusal";
import type { SourceTool } from "../tools/source-tool";
import { hasText, type Piece, type Template, type TokenReader } from "../tools/token-rows";
import { SourceStage } from "./source-stage";
import { PASSED, untested, type Verdict } from "./stage";
import { explainKind, explainToken, identify, type Token, type WrongKind } from "./wrong-token";

export interface LearnedLexer extends SourceTool {
  readonly reader: TokenReader;
  /** By spelling. A spelling that is not here is no token for this lexer. */
  readonly templates: ReadonlyMap<string, Template>;
  /** How many pieces come after the last known token, such as a mark for the end of the file. */
  readonly spareAtEnd: number;
  /** Whether it lists tokens that are no program, and then refuses them. Such a refusal is its parser's. */
  readonly goesOnToParse: boolean;
  readonly wrongKinds: ReadonlyMap<string, WrongKind>;
}

/** Of the tokens around the first wrong one, this many are shown on each side. */
const CONTEXT = 3;

export class LexerStage extends SourceStage<LearnedLexer> {
  readonly name = "lexer";
  readonly expected = "tokens";
  protected readonly acceptance = ["tokens", "reported no error"] as const;
  readonly mostTokens = 30;

  judgeValid(program: ValidProgram, compilation: Compilation): Verdict {
    const { reader, templates, wrongKinds, goesOnToParse } = this.learned;
    const expected = this.tokensOf(program);
    const texts = expected.map(({ text }) => text);
    const pieces = reader.read(compilation.run, compilation.source);
    const actual = this.tokensIn(pieces);
    const isSame = ({ key, text }: Token, piece: Piece | undefined) =>
      piece?.template !== undefined && `${piece.template}` === `${templates.get(key)}` && hasText(piece, text);
    const at = [...expected, undefined].findIndex((token, index) =>
      token ? !isSame(token, actual[index]) : actual[index],
    );
    const sign = this.refusalIn(compilation);
    const stopsShort = at === actual.length;
    if (sign && (stopsShort || !goesOnToParse)) return { ...this.refused(program, compilation, sign), expected: texts };

    const failure = { status: "failed", program, kind: "wrong", code: undefined } as const;
    if (at >= 0) {
      const [token, printed] = [expected[at], pieces.slice(pieces.indexOf(actual[at - 1] as Piece) + 1)];
      const [there] = printed;
      if (token && !templates.has(token.key) && there && !there.template && there.shown.includes(token.text))
        return untested(`We could not learn what the lexer prints for ${quote(token.text)}.`, [quoted(there.shown)]);
      const found = actual.map((piece) => identify(piece, templates));
      const near = <Item>(items: readonly Item[]) => items.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1);
      const explain = () => explainToken(expected.slice(at), found.slice(at), printed);
      return { ...failure, expected: near(texts), actual: near(found).map(({ text }) => text), explain };
    }
    const slip = expected.find(({ key }) => wrongKinds.has(key));
    const wrong = slip && wrongKinds.get(slip.key);
    return wrong
      ? { ...failure, expected: [wrong.expected], actual: [wrong.actual], explain: () => explainKind(slip, wrong) }
      : PASSED;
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
}
