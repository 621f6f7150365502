// Each place where a program departs from a dialect, what to say of it, and how to put it right.
import { insert, replace, type Span } from "../../text/spans";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import { MAX_DIAGNOSTICS } from "../diagnostics/limits";
import { type Details, fix } from "../diagnostics/reporter";
import { type Dialect, spell } from "../dialects/dialect";
import { removal, respell, respellComment, writeComment } from "../scanner/edits";
import type { Syntax } from "../syntax/parse";
import { type Addition, additionNamed } from "./additions";
import type { Site } from "./rewrites";
import type { Construct, Departure, Usage } from "./usage";

export interface Objection extends Span, Details {
  readonly code: Code;
  readonly message: string;
}

/** `limit` is the most places that are wanted. */
export function objectionsTo(
  departure: Departure,
  dialect: Dialect,
  syntax: Syntax,
  usage: Usage,
  limit = MAX_DIAGNOSTICS + 1,
): Objection[] {
  const { tokens, programLength, tree } = syntax;
  const { name } = dialect;
  const spans = spansOf(departure, syntax, usage, limit);
  if (departure.kind === "construct") {
    const wording = CONSTRUCTS[departure.construct] ?? lacksAddition(departure.construct);
    return spans.map((span) => ({
      ...span,
      ...wording({ dialect, tokens, tree, span, index: tokens.indexFrom(span.start) }),
    }));
  }
  if (departure.kind === "comment") {
    const example = writeComment(" ... ", dialect);
    const message = example ? `${name} writes a comment as '${example.trim()}'.` : `${name} has no comments.`;
    const comments = tokens.comments.filter(
      ({ start, open }) => open === departure.text && start < tokens.start(programLength),
    );
    return comments.slice(0, limit).map((comment) => {
      const text = respellComment(tokens.source, comment, dialect);
      const details = text === undefined ? {} : fix("Respell the comment", replace(comment, text));
      return {
        start: comment.start,
        end: comment.start + comment.open.length,
        code: Code.ForeignSpelling,
        message,
        ...details,
      };
    });
  }
  const { role, text } = departure;
  const [own] = dialect.spellings[role];
  return spans.map((span) => {
    const index = tokens.indexFrom(span.start);
    if (!own && additionNamed(role)) return { ...span, ...lacksAddition(role)({ dialect, tokens, tree, span, index }) };
    return {
      ...span,
      code: own ? Code.ForeignSpelling : Code.NotInDialect,
      message: own ? `${name} spells this '${own}', not ${quote(text)}.` : `${name} has no ${quote(text)}.`,
      ...(own && fix(`Replace with '${own}'`, respell(tokens, index, own))),
    };
  });
}

/** Where a construct or a spelling is used. */
export function spansOf(departure: Departure, { tokens, programLength }: Syntax, usage: Usage, limit: number): Span[] {
  if (departure.kind === "construct") return usage.constructs.get(departure.construct)?.slice(0, limit) ?? [];
  const spans: Span[] = [];
  for (let index = 0; departure.kind === "spelling" && index < programLength && spans.length < limit; index++)
    if (tokens.role(index) === departure.role && tokens.text(index) === departure.text) spans.push(tokens.span(index));
  return spans;
}

/** One fix for all the places that have one, named after the first. Places may share theirs. */
export function fixOfAll(places: readonly Details[]): Details {
  const fixes = [...new Set(places.flatMap(({ fixes }) => fixes?.[0] ?? []))];
  const title = `${fixes[0]?.title}${fixes.length > 1 ? `, and likewise in ${fixes.length - 1} more` : ""}`;
  return { fixes: [{ title, edits: fixes.flatMap(({ edits }) => edits) }] };
}

type Wording = (site: Site) => Omit<Objection, keyof Span> & Partial<Span>;

const lacks = ({ name }: Dialect, what: string) => ({ code: Code.NotInDialect, message: `${name} has no ${what}.` });

const lacksAddition =
  (key: string): Wording =>
  (site) => {
    const { name, code = Code.NotInDialect, advice, rewrite } = additionNamed(key) as Addition;
    return { code, message: `${site.dialect.name} has no ${name}.${advice ? ` ${advice}` : ""}`, ...rewrite?.(site) };
  };

const unclosed =
  (role: "fi" | "elihw"): Wording =>
  ({ dialect, tokens, span, index }) => ({
    ...tokens.span(index),
    code: Code.CloserExpected,
    message: `${dialect.name} closes each ${quote(tokens.text(index))} with '${spell(dialect, role)}'.`,
    ...fix(`Insert '${spell(dialect, role)}'`, insert(span.end, ` ${spell(dialect, role)}`)),
  });

const CONSTRUCTS: Partial<Record<Construct, Wording>> = {
  parameters: ({ dialect }) => lacks(dialect, "parameters"),
  signedFactors: ({ dialect, tokens, index }) =>
    lacks(
      dialect,
      tokens.role(index - 1) === "defines" ? "sign in a constant's value" : "sign after an operator: use parentheses",
    ),
  statementLists: ({ dialect }) =>
    lacks(dialect, `lists of statements here: put them in '${spell(dialect, "begin")}' and '${spell(dialect, "end")}'`),
  ioLists({ dialect, tokens, index }) {
    const keyword = tokens.text(index - 1);
    if (tokens.role(index - 1) === "write")
      return lacks(dialect, `lists after '${keyword}': give each value its own '${keyword}'`);
    const unwrap = fix("Remove the parentheses", respell(tokens, index, ""), respell(tokens, index + 2, ""));
    return {
      ...lacks(dialect, `parentheses after '${keyword}': write '${keyword} x'`),
      ...(tokens.role(index + 2) === "rightParen" && unwrap),
    };
  },
  semicolonBeforeElse: ({ dialect, tokens, index }) => ({
    code: Code.SemicolonBeforeElse,
    message: `In ${dialect.name}, a ';' ends the whole '${spell(dialect, "if")}', so none may precede '${tokens.text(index + 1)}'.`,
    ...fix("Remove the ';'", ...removal(tokens, index)),
  }),
  unorderedSections: ({ dialect, tokens, index }) => ({
    code: Code.MisplacedDeclaration,
    message: `In ${dialect.name}, constants come first, then variables, then procedures. Move this ${quote(tokens.text(index))} up.`,
  }),
  repeatedSections: ({ dialect, tokens, span, index }) => ({
    code: Code.MisplacedDeclaration,
    message: `In ${dialect.name}, a block has one ${quote(tokens.text(index))}. List all its names there, separated by commas.`,
    ...fix("Join with the section before", replace(tokens.span(index - 1), ","), replace(span, "")),
  }),
  openIf: unclosed("fi"),
  openWhile: unclosed("elihw"),
};
