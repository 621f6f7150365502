// What a program asks of a compiler. A failure that has all the features of a shrunk one is taken to share its cause.
import { type Analysis, KEYWORD_ROLES, type Name, type Node, walk } from "../../compiler";

export function featuresOf(analysis: Analysis, input: readonly number[]): Set<string> {
  const { tree, tokens, scopes, source } = analysis;
  const found: (string | false)[] = [
    tokens.role(0) !== "program" && "headless program",
    tokens.role(analysis.programLength - 1) === "period" && "final period",
    tokens.comments.length > 0 && "comment",
    /\t/.test(source) && "tab",
    /\w(?::?=|[<>+*/])|;\w/.test(source) && "no blanks",
    /;\s*end\b/i.test(source) && "';' before end",
    /[^;\s](?<!\bbegin)\s*\bend\b/i.test(source) && "end without ';'",
    /;\s*;/.test(source) && "empty statement",
    /[a-z]/.test(source) && "small letter",
    ...input.flatMap((value) => [value < 0 && "negative input", Math.abs(value) > 9 && "long input"]),
  ];
  walk(tree, (node) => found.push(...ofNode(node, analysis)));
  const names = scopes.flatMap(({ symbols }) => [...symbols.keys()]);
  found.push(new Set(names).size < names.length && "reused name", scopes.length > 2 && "several procedures");
  for (const { level, isRecursive, variables } of scopes)
    found.push(level > 1 && "nesting", isRecursive && "recursion", level > 0 && variables.length > 0 && "local");
  return new Set(found.filter((feature) => feature !== false));
}

function ofNode(node: Node, analysis: Analysis): (string | false)[] {
  switch (node.kind) {
    case "name":
      return ofName(node, analysis);
    case "number":
    case "constant":
      return [node.value > 99 && "three digits", node.value > 999 && "four digits", node.value > 9999 && "five digits"];
    case "chain":
      return [...node.links.map(({ operator }) => operator), node.links.length > 1 && "chain"];
    case "comparison":
      return [node.relation];
    case "signed":
      return [node.negative ? "minus sign" : "plus sign"];
    case "if":
      return ["if", (node.otherwise !== undefined || node.branches.length > 1) && "else", !node.otherwise && "lone if"];
    case "write":
      return ["write", node.values.some((value) => !isVariable(value, analysis)) && "written expression"];
    case "empty":
      return [node.end > node.start ? "skip" : !isTerminator(node, analysis) && "empty statement"];
    case "var":
      return ["var", node.names.some((name) => !node.shapes?.get(name)?.type) && "untyped variable"];
    case "procedure":
      return [
        "procedure",
        node.parameters.length > 0 && "parameters",
        [...(node.shapes?.values() ?? [])].some((each) => each.isReference) && "reference",
      ];
    case "block":
      return [
        node.body.kind !== "compound" && "bare body",
        node.declarations.at(-1)?.kind === "procedure" &&
          /;\s*$/.test(analysis.source.slice(0, node.body.start)) &&
          "';' after procedures",
      ];
    case "branch":
    case "compound":
    case "list":
      return [];
    default:
      return [node.kind];
  }
}

/** Whether an empty statement only makes the `;` before an `end` close the statement before it. */
const isTerminator = ({ start }: Node, { source }: Analysis): boolean =>
  /;\s*$/.test(source.slice(0, start)) && /^\s*end\b/i.test(source.slice(start));

/** Parentheses around it make it an expression, unless they belong to `write`. */
function isVariable(node: Node, { dialect }: Analysis): boolean {
  const inner = node.kind === "group" && dialect.rules.ioLists ? node.operand : node;
  return inner.kind === "name" && inner.symbol?.kind === "variable";
}

function ofName({ text, symbol, start, use }: Name, { main }: Analysis): (string | false)[] {
  const distance = symbol && symbol.kind !== "constant" ? main.at(start).level - symbol.scope.level : 0;
  return [
    distance > 0 && `outer ${use}`,
    distance > 1 && (use === "call" ? "far call" : "far variable"),
    text.length > 5 && "long name",
    /[^a-zA-Z]/.test(text) && "mixed name",
    /[A-Z]/.test(text) && "capital letter",
    KEYWORD_ROLES.some((keyword) => text.startsWith(keyword)) && "keyword in a name",
  ];
}

/** A shrunk program has no feature that it can fail without. Two that both need one of these have one cause. */
// biome-ignore format: a table
const DISTINCTIVE = [
  "reused name", "far variable", "long name", "keyword in a name", "five digits", "comment", "no blanks", "chain",
  "else", "while", "repeat", "empty statement", "minus sign", "parameters",
  "for", "doWhile", "update", "element", "reference", "and", "or", "not", "text",
];

/** Shrinking brings these in, so they are no sign of a cause. */
const INCIDENTAL = [
  "written expression",
  "lone if",
  "headless program",
  "final period",
  "untyped variable",
  "small letter",
  "bare body",
  "end without ';'",
  "';' before end",
  "';' after procedures",
];
const COMMONPLACE = new Set([...INCIDENTAL, "write", "less"]);

export const weightOf = (features: ReadonlySet<string>): number =>
  [...features].filter((feature) => !COMMONPLACE.has(feature)).length;

export const includesAll = (features: ReadonlySet<string>, some: ReadonlySet<string>): boolean =>
  [...some].every((feature) => features.has(feature) || INCIDENTAL.includes(feature));

export const shareDistinctiveFeature = (first: ReadonlySet<string>, second: ReadonlySet<string>): boolean =>
  DISTINCTIVE.some((feature) => first.has(feature) && second.has(feature));

const PLAIN = new Set([...COMMONPLACE, "var", "assignment"]);

/** The feature of a shrunk program that says most about why it fails. */
export const mostTelling = (features: ReadonlySet<string>): string =>
  DISTINCTIVE.find((feature) => features.has(feature)) ??
  [...features].findLast((feature) => !PLAIN.has(feature)) ??
  "a plain program";
