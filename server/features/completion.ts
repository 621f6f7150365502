// What may come next follows from the token before the cursor, so a half-typed program needs no tree.
import { type CompletionItem, CompletionItemKind, type CompletionList, type Position } from "vscode-languageserver";
import {
  type Analysis,
  type Declared,
  endsOperand,
  isReader,
  isSpelled,
  isWord,
  P_SPELLINGS,
  precedesStatement,
  type Role,
  STATEMENT_KEYWORDS,
  startsDeclaration,
  type Tokens,
} from "../../compiler";
import { findTouching } from "../../text/spans";
import { ownSpellings } from "../../tooling/editing/own-style";
import type { SourceDocument } from "../document";
import { headingOf } from "./headings";
import { documentationOf } from "./hover";
import { caseSnippet, snippetsFor } from "./snippets";

interface Expectation {
  readonly keywords: readonly Role[];
  readonly accepts?: (symbol: Declared) => boolean;
}

const MAX_NAMES = 200;
const KINDS = {
  constant: CompletionItemKind.Constant,
  variable: CompletionItemKind.Variable,
  procedure: CompletionItemKind.Function,
};
const NOTHING: Expectation = { keywords: [] };
const isVariable = ({ kind }: Declared) => kind === "variable";

export function completion(document: SourceDocument, position: Position, takesSnippets = false): CompletionList {
  const { analysis } = document;
  const { tokens, dialect } = analysis;
  const offset = document.offset(position);
  const comment = findTouching(tokens.comments, offset);
  if (comment && offset > comment.start && (offset < comment.end || comment.close === ""))
    return { isIncomplete: false, items: [] };

  let before = tokens.indexFrom(offset) - 1;
  if (tokens.role(before) === "string" && tokens.end(before) > offset) return { isIncomplete: false, items: [] };
  const isTyping = before >= 0 && tokens.end(before) >= offset && /^[\p{L}\d_]/u.test(tokens.text(before));
  const typed = isTyping ? analysis.source.slice(tokens.start(before--), offset) : "";
  const prefix = typed.normalize().toLowerCase();
  const isP = dialect.language === "p";
  const { keywords, accepts } = isP ? expectedInP(tokens, before) : expectedAfter(analysis, before);

  const names: Declared[] = [];
  const scope = analysis.main.at(tokens.end(before));
  const visible = isP ? scope.symbols.values() : scope.visibleAt(offset - typed.length, dialect.rules.ignoreCase);
  // A short list is left for the editor to filter in its own way.
  const isLong = scope.chain().reduce((sum, { symbols }) => sum + symbols.size, 0) > MAX_NAMES;
  for (const symbol of accepts ? visible : []) {
    const isBeingTyped = isP && symbol.references.length === 1 && symbol.declaration.start === offset - typed.length;
    if (accepts?.(symbol) && !isBeingTyped && (!isLong || symbol.name.toLowerCase().startsWith(prefix)))
      names.push(symbol);
    if (names.length === MAX_NAMES) break;
  }

  const words = keywordsFor(analysis, keywords, typed);
  const isBetweenItems = ["eof", "semicolon", "period"].includes(tokens.role(before));
  const snippets = takesSnippets
    ? [...snippetsFor(analysis, keywords), ...(isBetweenItems ? caseSnippet(analysis) : [])]
    : [];
  const offered = [...names.map(({ name }) => name), ...words, ...snippets.map(({ filterText = "" }) => filterText)];
  const items: CompletionItem[] = [
    ...names.map((symbol) => ({
      label: symbol.name,
      kind: KINDS[symbol.kind],
      detail: headingOf(symbol),
      labelDetails: { description: symbol.scope.name },
      documentation: { kind: "markdown" as const, value: documentationOf(analysis, symbol) },
      sortText: `${String(scope.level - symbol.scope.level).padStart(3, "0")}${symbol.name}`,
    })),
    ...[...words, ...endangeredKeywords(analysis, offered, typed)].map((label) => ({
      label,
      kind: CompletionItemKind.Keyword,
      sortText: `999${label}`,
    })),
    ...snippets,
  ];
  return { isIncomplete: isLong, items };
}

/** Some roles in the file's own words, and in the case that the user has begun to type where any will do. */
function keywordsFor(analysis: Analysis, roles: readonly Role[], typed: string): string[] {
  if (roles.length === 0) return [];
  const own = ownSpellings(analysis);
  const spell = (role: Role) =>
    analysis.dialect.language === "p" ? P_SPELLINGS.get(role) : isSpelled(role) ? own(role) : undefined;
  const words = roles.map((role) => spell(role) ?? "").filter(isWord);
  return [...new Set(words.flatMap((word) => inTypedCase(analysis, word, typed)))];
}

function inTypedCase({ chosen: dialect }: Analysis, word: string, typed: string): string[] {
  if (word.startsWith(typed) || !(dialect.isOpen || dialect.rules.ignoreCase)) return [word];
  const lower = word.toLowerCase();
  const forms = [lower, word.toUpperCase(), lower.charAt(0).toUpperCase() + lower.slice(1)];
  const fitting = forms.filter((form) => form.startsWith(typed));
  return fitting.length > 0 ? fitting : [word];
}

/**
 * An editor filters one list for the whole word, and Enter accepts the best match unless that is the word itself.
 * So a keyword that is not expected here is listed too if it would match another item, as `fi` matches `first`.
 */
function endangeredKeywords(analysis: Analysis, offered: readonly string[], typed: string): string[] {
  if (typed === "" || analysis.dialect.language === "p") return [];
  const all = Object.values(analysis.chosen.spellings).flat().filter(isWord);
  const candidates = all.flatMap((word) => inTypedCase(analysis, word, typed)).filter((word) => word.startsWith(typed));
  const matchesOther = (word: string) => {
    const scattered = new RegExp([...word].join(".*"), "iu");
    return !offered.includes(word) && offered.some((label) => scattered.test(label));
  };
  return [...new Set(candidates)].filter(matchesOther);
}

const CONTINUATIONS: readonly Role[] = ["else", "end", "fi", "elihw", "until"];
// biome-ignore format: a table
const HEADS = new Set<Role>([
  "const", "var", "procedure", "program", "if", "elif", "while", "until", "read", "write", "call", "return", "becomes",
  "function", "forward", "array", "for", "case", "when", "writeln", "readln", "writeChar", "writeStr", "readChar",
]);

/** The keywords that may follow an operand, in a statement that starts with a role. */
// biome-ignore format: a table
const AFTER_OPERAND: Partial<Record<Role, readonly Role[]>> = {
  if: ["then", "and", "or"], elif: ["then", "and", "or"], while: ["do", "and", "or"], until: ["and", "or", ...CONTINUATIONS], case: ["of"], for: ["to", "downto", "by", "do"],
};

function expectedAfter(analysis: Analysis, before: number): Expectation {
  const { tokens, dialect } = analysis;
  const role = tokens.role(before);
  const isFunction = (symbol: Declared) =>
    symbol.kind === "procedure" && dialect.rules.parameters && (symbol.inner.returnsValue || !!symbol.node.result);
  if (role === "period") return NOTHING;
  if (precedesStatement(role)) {
    const { body } = analysis.main.at(tokens.end(before)).block;
    const isInBody = body.end > body.start && body.start < tokens.end(before);
    const others: readonly Role[] = isInBody
      ? role === "semicolon" || role === "begin"
        ? CONTINUATIONS
        : []
      : ["const", "var", "procedure", "function", "forward"];
    const callsBare = dialect.rules.parameters && (!analysis.chosen.isOpen || analysis.uses.has("parameters"));
    return {
      keywords: [...STATEMENT_KEYWORDS, ...others, ...(analysis.preset.rules.doWhile ? ["do" as const] : [])],
      accepts: (symbol) => isVariable(symbol) || (callsBare && symbol.kind === "procedure"),
    };
  }
  if (role === "end" || role === "fi" || role === "elihw" || role === "skip") return { keywords: CONTINUATIONS };

  let start = before;
  while (!precedesStatement(tokens.role(start)) && !HEADS.has(tokens.role(start))) start--;
  const head = tokens.role(start) === "becomes" && tokens.role(start - 2) === "for" ? "for" : tokens.role(start);
  if (head === "when" || (head === "case" && role === "of"))
    return { keywords: [], accepts: ({ kind }) => kind === "constant" };
  if (role === "colon" || role === "of") return { keywords: ["integer", "char", "boolean", "array"] };
  if (role === "leftBracket" && startsDeclaration(head))
    return { keywords: [], accepts: ({ kind }) => kind === "constant" };
  if (startsDeclaration(head) || head === "program") return NOTHING;
  if (endsOperand(role)) return { keywords: ["modulo", ...(AFTER_OPERAND[head] ?? CONTINUATIONS)] };
  if (role === "call") return { keywords: [], accepts: ({ kind }) => kind === "procedure" };
  if (role === "for" || (isReader(head) && role !== "leftBracket")) return { keywords: [], accepts: isVariable };
  const startsCondition = /^(?:if|elif|while|until|and|or|not)$/.test(role);
  return {
    keywords: [...(startsCondition ? (["odd", "even", "not"] as const) : []), "true", "false"],
    accepts: (symbol) => symbol.kind !== "procedure" || isFunction(symbol),
  };
}

function expectedInP(tokens: Tokens, before: number): Expectation {
  const role = tokens.role(before);
  if (role === "eof") return { keywords: ["program"] };
  if (role === "becomes") return { keywords: ["succ", "pred"] };
  if (role === "number" && tokens.role(before - 1) === "notEqual") return { keywords: ["do"] };
  if (role === "while" || role === "leftParen" || role === "comma") return { keywords: [], accepts: isVariable };
  const startsStatement = role === "do" || role === "end" || role === "number" || role === "rightParen";
  return startsStatement ? { keywords: ["while", "end", "result"], accepts: isVariable } : NOTHING;
}
