// A file that goes beyond our language derails the parser, and its errors mislead. One error takes their place.
import type { Span } from "../../text/spans";
import { listOf, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { type Diagnostic, isError } from "../diagnostics/reporter";
import { spell } from "../dialects/dialect";
import type { ResolvedProgram } from "../semantics/resolver";
import { errorAt } from "../syntax/recovery/mend";
import { constructsIn } from "./constructs";
import { frameIn } from "./frames";
import { odditiesIn } from "./oddities";
import { firstAlienLine, isMostlyBroken, opensAsProgram } from "./other-text";
import type { Finding } from "./signs";
import { SuspectFile } from "./suspect-file";

const MAX_NAMED = 3;
/** Less than this is too little to judge by. */
const MIN_TOKENS = 6;
const HIDDEN = "Other errors are not shown, since they may follow from this.";

export function findUnsupported(program: ResolvedProgram): Diagnostic | undefined {
  const { dialect, diagnostics, tokens } = program;
  if (!dialect.traits.sharesGrammar) return undefined;
  if (diagnostics.some(isError)) return explain(new SuspectFile(program));
  const hasText = tokens.kinds.some(({ role }) => role === "string");
  return hasText ? naming(constructsIn(new SuspectFile(program))) : undefined;
}

/** The surest explanation comes first. Any long text shows some construct by chance, so other text is ruled out before. */
function explain(file: SuspectFile): Diagnostic | undefined {
  const { tokens, errors } = file;
  const frame = frameIn(file);
  const alienLine = firstAlienLine(file);
  if (frame && (alienLine === undefined || frame.start <= tokens.end(alienLine + 1))) return naming([frame]);
  const constructs = constructsIn(file);
  const endsAsProgram = tokens.role(file.length - 1) === "end" || tokens.role(file.length - 2) === "end";
  if (alienLine !== undefined && !(endsAsProgram && constructs.length > 0))
    return unsupported(
      lineAt(file, alienLine),
      "This file does not look like a PL/0 program: this line and many others are not PL/0.",
    );
  const opensWithConstruct = constructs.some(({ start }) => start <= tokens.start(0));
  const isTrifle = errors.length === 1 && file.length < MIN_TOKENS;
  if (!isTrifle && !opensWithConstruct && !opensAsProgram(file)) return badOpening(file);
  return naming(constructs) ?? naming(odditiesIn(file)) ?? tooFar(file);
}

function naming(found: readonly Finding[]): Diagnostic | undefined {
  const [first] = found;
  if (!first) return undefined;
  const [, ...others] = [...new Set(found.map(({ name }) => name))].slice(0, MAX_NAMED);
  const inSentence = others.map((name) => name.replace(/^[A-Z](?!')/, (letter) => letter.toLowerCase()));
  const more = others.length > 0 ? ` Nor are ${listOf(inSentence, "or")}.` : "";
  return unsupported(first, `${first.name} are not supported.${more}`);
}

function badOpening(file: SuspectFile): Diagnostic {
  const { tokens, dialect } = file;
  const words = (["const", "var", "procedure", "begin"] as const).map((role) => `'${spell(dialect, role)}'`);
  const message = `A PL/0 program cannot start with ${quote(tokens.written(0))}. It starts with a word such as ${listOf(words, "or")}.`;
  return unsupported(tokens.span(0), message);
}

function tooFar(file: SuspectFile): Diagnostic | undefined {
  const [first] = file.errors;
  if (!first || !isMostlyBroken(file)) return undefined;
  return unsupported(first, `This file is too far from PL/0 to be read. Its first error is here: ${first.message}`);
}

/** From a token to the end of its line. */
function lineAt({ tokens }: SuspectFile, index: number): Span {
  const start = tokens.start(index);
  return { start, end: tokens.lines.endOf(tokens.lines.lineAt(start)) };
}

const unsupported = (span: Span, message: string) => errorAt(Code.Unsupported, span, `${message} ${HIDDEN}`);
