import type { Code } from "../diagnostics/codes";
import { type Diagnostic, Reporter } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import { tokenize } from "../scanner/lexer";
import type { Tokens } from "../scanner/tokens";
import { program } from "./declarations";
import { Parser } from "./parser";
import { checkSpelling } from "./spelling";
import { survey } from "./survey";
import type { Block } from "./tree";

export interface Syntax {
  readonly tokens: Tokens;
  /** How many tokens belong to the program. The rest follow its end, and are ignored. */
  readonly programLength: number;
  readonly tree: Block;
  readonly diagnostics: readonly Diagnostic[];
  /** What the file uses that not every dialect has. */
  readonly features: ReadonlySet<string>;
  /** False if the parser stopped at the nesting limit. */
  readonly isWhole: boolean;
}

/** Parses PL/0. It never fails: any text gives a tree. */
export function parsePl0(source: string, dialect: Dialect, silenced: ReadonlySet<Code>): Syntax {
  const lexical = new Reporter();
  const tokens = tokenize(source, dialect, lexical);
  const reporter = new Reporter(silenced);
  const parser = new Parser(tokens, dialect, survey(tokens, dialect), reporter);
  const tree = program(parser);
  const programLength = parser.index;
  checkSpelling(tokens, programLength, dialect, reporter);
  const diagnostics = parser.diagnosticsWith(lexical, tokens.role(programLength - 1) === "period");
  return { tokens, programLength, tree, diagnostics, features: parser.features, isWhole: !parser.gaveUp };
}
