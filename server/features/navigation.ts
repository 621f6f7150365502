import { type DocumentHighlight, DocumentHighlightKind, type Location, type Position } from "vscode-languageserver";
import { type Analysis, closesBlock, type Declared, type Name, opensBlock, pathTo } from "../../compiler";
import { hasCodeTarget } from "../../machine/instructions";
import { findTouching, type Span, touches } from "../../text/spans";
import type { Document } from "../document";

/** A name's declaration, or where a jump or a call in machine code goes. */
export function definition(document: Document, position: Position): Location | undefined {
  const { assembly } = document;
  const row = assembly && findTouching(assembly.rows, document.offset(position));
  const instruction = row && assembly.code[row.index];
  const target =
    instruction && hasCodeTarget(instruction.op)
      ? assembly.origins[instruction.target]?.span
      : document.nameAt(position)?.symbol?.declaration;
  return target && document.location(target);
}

/** The declaration, any `forward`, and every use, in source order. In P the first use is the declaration. */
export function mentionsOf({ declaration, references: uses }: Declared): readonly Name[] {
  return uses[0]?.start === declaration.start ? uses : [declaration, ...uses].sort((a, b) => a.start - b.start);
}

export function references(
  document: Document,
  position: Position,
  includeDeclaration: boolean,
): Location[] | undefined {
  const symbol = document.nameAt(position)?.symbol;
  const names = symbol && mentionsOf(symbol).filter(({ use }) => includeDeclaration || use !== "declare");
  return names?.map((name) => document.location(name));
}

const KINDS = {
  declare: DocumentHighlightKind.Text,
  read: DocumentHighlightKind.Read,
  call: DocumentHighlightKind.Read,
  write: DocumentHighlightKind.Write,
};

export function highlights(document: Document, position: Position): DocumentHighlight[] | undefined {
  const symbol = document.nameAt(position)?.symbol;
  if (symbol) return mentionsOf(symbol).map((name) => ({ range: document.range(name), kind: KINDS[name.use] }));
  const pair = document.analysis && bracketsAt(document.analysis, document.offset(position));
  return pair?.map((span) => ({ range: document.range(span), kind: DocumentHighlightKind.Text }));
}

/** The `begin`, `case` or `end` at an offset with its partner, in whatever words. */
function bracketsAt({ tree, tokens }: Analysis, offset: number): Span[] | undefined {
  const block = pathTo(tree, offset).findLast((node) => node.kind === "compound" || "selector" in node);
  if (!block) return undefined;
  const [begin, end] = [tokens.indexFrom(block.start), tokens.indexFrom(block.end) - 1];
  const pair = [tokens.span(begin), tokens.span(end)];
  const isWhole = opensBlock(tokens.role(begin)) && closesBlock(tokens.role(end));
  return isWhole && pair.some((span) => touches(span, offset)) ? pair : undefined;
}
