import { LSPErrorCodes, type Position, type Range, ResponseError, type WorkspaceEdit } from "vscode-languageserver";
import {
  type Analysis,
  analyse,
  canonicalVariable,
  type Declared,
  describeScope,
  isAddedRole,
  isWord,
  kindOf,
  nameProblem,
  Vocabulary,
} from "../../compiler";
import { applyEdits, findTouching, indexFrom, replace, type Span } from "../../text/spans";
import { quote } from "../../text/words";
import type { SourceDocument } from "../document";
import { mentionsOf } from "./navigation";

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export function prepareRename(document: SourceDocument, position: Position): Range {
  const name = document.nameAt(position);
  return name?.symbol ? document.range(name) : refuse("Only a declared name can be renamed.");
}

/** Tries the rename on a copy, and accepts it only if every name still means what it did. */
export function rename(document: SourceDocument, position: Position, newName: string): WorkspaceEdit {
  const { analysis } = document;
  const symbol = document.nameAt(position)?.symbol ?? refuse("Only a declared name can be renamed.");
  checkName(analysis, symbol, newName.normalize());
  const edits = [...mentionsOf(symbol), ...skippedMentions(analysis, symbol)].map((span) => replace(span, newName));
  const renamed = analyse(applyEdits(analysis.source, edits), document.settings);

  const [before, after] = [meanings(analysis), meanings(renamed)];
  const changed = analysis.names.find((_, index) => before[index] !== after[index]);
  if (!changed) return document.workspaceEdit(edits);
  const line = document.lines.lineAt(changed.start) + 1;
  return refuse(
    changed.symbol === symbol
      ? `On line ${line}, ${quote(newName)} would mean another declaration, which hides this one.`
      : `On line ${line}, ${quote(changed.text)} would come to mean this ${kindOf(symbol)}.`,
  );
}

function checkName({ chosen: dialect, usage }: Analysis, symbol: Declared, newName: string): void {
  const isP = dialect.language === "p";
  const key = isP ? (canonicalVariable(newName) ?? refuse("A variable of P is one of X0 to X999.")) : newName;
  const rival = dialect.rules.ignoreCase ? symbol.scope.inAnyCase(key)[0] : symbol.scope.symbols.get(key);
  if (rival && rival !== symbol)
    refuse(`${quote(key)} is already a ${kindOf(rival)} of ${describeScope(symbol.scope)}.`);
  if (isP) return;
  if (!isWord(newName)) refuse(`${quote(newName)} is not a name: a name is a letter, then letters and digits.`);
  const keyword = Vocabulary.of(dialect).keyword(newName);
  // An addition's word is free unless the file uses it.
  if (keyword?.foreign === false && (!isAddedRole(keyword.role) || usage.spellings.has(keyword.role)))
    refuse(`${quote(newName)} is a keyword.`);
  const [, problem] = nameProblem(newName, dialect) ?? [];
  if (problem) refuse(problem);
}

/** For each name, the index of its declaration among the names. */
function meanings({ names }: Analysis): number[] {
  return names.map(({ symbol }) => (symbol ? indexFrom(names, symbol.declaration.start) : -1));
}

/** Mentions that the parser passed over on its way out of a syntax error. */
function skippedMentions(
  { tokens, names, main, dialect, programLength, hasSyntaxErrors }: Analysis,
  symbol: Declared,
): Span[] {
  const spans: Span[] = [];
  for (let index = 0; hasSyntaxErrors && index < programLength; index++) {
    const start = tokens.start(index);
    if (tokens.role(index) !== "name" || findTouching(names, start)?.start === start) continue;
    if (main.at(start).lookup(tokens.text(index), start, dialect.rules.ignoreCase) === symbol)
      spans.push(tokens.span(index));
  }
  return spans;
}
