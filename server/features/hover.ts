import type { Hover, Position } from "vscode-languageserver";
import {
  type Analysis,
  commentBody,
  type Declared,
  type Diagnostic,
  kindOf,
  offsetOf,
  outerAccess,
  type ProcedureSymbol,
  type Scope,
  type VariableSymbol,
} from "../../compiler";
import { codeAddress } from "../../machine/addresses";
import { describe } from "../../machine/explain";
import { disassemble } from "../../machine/models";
import { findTouching, type Span, touches } from "../../text/spans";
import { count } from "../../text/words";
import { commentsAbove } from "../../tooling/editing/declarations";
import { LESSONS } from "../../tooling/lessons/lessons";
import type { Document } from "../document";
import { codeBlock, inlineCode, plain } from "../markdown";
import { grammarOf } from "./grammar";
import { headingOf } from "./headings";

const MAX_LISTED = 30;

export function hover(document: Document, position: Position): Hover | undefined {
  const offset = document.offset(position);
  const subject = subjectAt(document, position);
  const problems = document.diagnostics.filter((diagnostic) => touches(diagnostic, offset));
  const span = subject?.span ?? problems[0];
  if (!span) return undefined;
  const sections = [...(subject ? [subject.paragraphs] : []), ...problems.slice(0, 2).map(lessonOf)];
  const value = sections.map((paragraphs) => paragraphs.filter(Boolean).join("\n\n")).join("\n\n---\n\n");
  return { contents: { kind: "markdown", value }, range: document.range(span) };
}

function subjectAt(document: Document, position: Position): { span: Span; paragraphs: string[] } | undefined {
  const { analysis, assembly } = document;
  const offset = document.offset(position);
  const row = assembly && findTouching(assembly.rows, offset);
  const instruction = row && assembly.code[row.index];
  if (row && instruction) {
    const { model } = assembly;
    return {
      span: row,
      paragraphs: [
        codeBlock(`${codeAddress(model, row.index)}: ${disassemble(model, instruction)}`, "pm0"),
        plain(describe(model, instruction)),
      ],
    };
  }
  if (!analysis) return undefined;
  const name = document.nameAt(position);
  if (name?.symbol)
    return {
      span: name,
      paragraphs: describeSymbol(
        analysis,
        name.symbol,
        name.use === "declare" ? undefined : analysis.main.at(name.start),
      ),
    };
  const index = analysis.tokens.indexAt(offset);
  const grammar =
    index >= 0 && index < analysis.programLength ? grammarOf(analysis, analysis.tokens.role(index)) : undefined;
  return (
    grammar && { span: analysis.tokens.span(index), paragraphs: [codeBlock(grammar.rule, "ebnf"), grammar.meaning] }
  );
}

function describeSymbol(analysis: Analysis, symbol: Declared, from: Scope | undefined): string[] {
  const { scope } = symbol;
  const kind = kindOf(symbol);
  const owner = scope.owner ? `${kindOf(scope.owner)} ${inlineCode(scope.name)}` : "the main block";
  const place = symbol.kind === "variable" ? `, offset ${offsetOf(symbol, analysis.model)}` : "";
  const summary = `${kind.charAt(0).toUpperCase()}${kind.slice(1)} ${symbol.kind === "procedure" ? "declared in" : "of"} ${owner}: level ${scope.level}${place}.`;
  return [
    codeBlock(headingOf(symbol)),
    documentationOf(analysis, symbol),
    `${summary} ${from ? distance(analysis, symbol, from.level - scope.level) : ""}`.trimEnd(),
    ...(symbol.kind === "procedure" ? effects(analysis, symbol) : symbol.kind === "variable" ? [cellsOf(symbol)] : []),
  ];
}

function cellsOf({ isReference, dimensions, cells }: VariableSymbol): string {
  if (!isReference) return dimensions.length > 0 ? `Its elements take ${count(cells, "cell")} from there on.` : "";
  const what = dimensions.length > 0 ? "array" : "variable";
  return `It is passed by reference: its cell holds the address of the caller's ${what}${cells > 1 ? ", and the next its length" : ""}.`;
}

function distance({ model }: Analysis, symbol: Declared, links: number): string {
  if (symbol.kind === "constant") return "It takes no cell: the code holds its value.";
  const record =
    links === 0 ? "the current record, 0 static links away" : `the record ${count(links, "static link")} away`;
  if (symbol.kind === "procedure") return `A call from here links it to ${record}.`;
  return `From here it is in ${record}: ${inlineCode(`(L, M) = (${links}, ${offsetOf(symbol, model)})`)}.`;
}

function effects(analysis: Analysis, { inner }: ProcedureSymbol): string[] {
  const { reads, writes } = outerAccess(analysis, inner);
  const list = (symbols: readonly Declared[]) =>
    symbols
      .slice(0, MAX_LISTED)
      .map(({ name }) => inlineCode(name))
      .join(", ") + (symbols.length > MAX_LISTED ? ", ..." : "") || "none";
  const size = analysis.model.header.length + inner.cells;
  return [
    `Its record has ${size} cells. Outer variables that a call can reach:`,
    `- Reads: ${list(reads)}\n- Writes: ${list(writes)}`,
  ];
}

/** The comment above a declaration, as Markdown. */
export function documentationOf(analysis: Analysis, symbol: Declared): string {
  if (analysis.dialect.language === "p") return "";
  const { start } = symbol.declaration;
  const section = symbol.kind === "procedure" ? symbol.node : findTouching(symbol.scope.block.declarations, start);
  const own = commentsAbove(analysis, start);
  const comments = own.length > 0 || !section ? own : commentsAbove(analysis, section.start);
  const lines = comments.flatMap((comment) => commentBody(analysis.source, comment).split(/[\r\n]+/));
  const prose = lines
    .map((line) => line.replace(/^[\s*]+|[\s*]+$/g, ""))
    .filter((line) => line && !/^(?:input|expect)\s*:/i.test(line));
  return plain(prose.join("\n").slice(0, 2000));
}

function lessonOf({ code }: Diagnostic): string[] {
  const { title, explanation, example } = LESSONS[code];
  return [`**${title}.** ${explanation}`, example ? `For example:\n${codeBlock(example[1])}` : ""];
}
