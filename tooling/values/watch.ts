// The debugger's expressions. They use the program's own parser and scopes, and add `outer.x`.
import {
  AUTO,
  canonicalVariable,
  type Declared,
  type Dialect,
  type Expression,
  extend,
  isArray,
  isIndexedInParentheses,
  numberProblem,
  parseValue,
  type Scope,
  turnIntoElement,
  walk,
} from "../../compiler";

/** A letter that nobody types. It stands for the dot, so that `outer.x` is read as one name. */
const QUALIFIER = "\u02cc";

/** Parses an expression or a condition, or says what is wrong with it. It accepts every dialect's operators. */
export function parseWatch(text: string, scope: Scope | undefined, own: Dialect = AUTO): Expression | string {
  const dialect = extend(own.language === "p" ? AUTO : own, { isOpen: true, rules: AUTO.rules });
  const qualified = text.replace(/(?<=[\p{L}\d_])\.(?=[\p{L}_])/gu, QUALIFIER);
  const tooLarge = text
    .match(/(?<![\p{L}\d_])\d+/gu)
    ?.map((digits) => numberProblem(digits, AUTO))
    .find(Boolean);
  const hasArrays = scope?.chain().some(({ variables }) => variables.some(isArray)) === true;
  const tree =
    tooLarge?.[1] ??
    parseValue(qualified, dialect, (word) => scope?.lookup(word, scope.end, false) !== undefined, hasArrays);
  if (typeof tree === "string" || !scope || !hasArrays) return tree;
  walk(tree, (node) => {
    if (node.kind === "call" && isIndexedInParentheses(lookUpWatched(node.callee.text, scope, own)))
      turnIntoElement(node);
  });
  return tree;
}

export const displayName = (text: string): string => text.replaceAll(QUALIFIER, ".");

/** What a name in a watch means in the statement of `scope`. */
export function lookUpWatched(text: string, scope: Scope, { rules, language }: Dialect): Declared | undefined {
  const [name = "", ...qualifiers] = displayName(text).split(".").reverse();
  const key = language === "p" ? (canonicalVariable(name) ?? name) : name;
  const owner = qualifiers.length === 0 ? undefined : scopeNamed(qualifiers.reverse(), scope);
  if (qualifiers.length > 0) return rules.ignoreCase ? owner?.inAnyCase(key)[0] : owner?.symbols.get(key);
  const offset = language === "p" ? scope.end : Math.max(scope.block.body.start, scope.block.end);
  return (
    scope.lookup(key, offset, rules.ignoreCase) ?? (rules.forgivesSlips ? scope.lookupLoosely(key, offset) : undefined)
  );
}

/** The innermost scope around `from` whose name, after those of its parents, ends in `path`. */
function scopeNamed(path: readonly string[], from: Scope): Scope | undefined {
  const chain = from.chain();
  const isFull = path.length > 1 && path[0] === "main";
  const matches = (at: number) => path.every((name, index) => chain[at + path.length - 1 - index]?.name === name);
  if (path.length === 1 && path[0] === "global") return chain.find((_, at) => matches(at)) ?? chain.at(-1);
  return chain.find((_, at) => matches(at) && (!isFull || at + path.length === chain.length));
}

/** The shortest watch that means a symbol in the statement of `scope`, if any can. */
export function watchNameOf(symbol: Declared, scope: Scope, dialect: Dialect): string | undefined {
  let text = symbol.name;
  for (const { name } of symbol.scope.chain()) {
    if (lookUpWatched(text, scope, dialect) === symbol) return text;
    text = `${name}.${text}`;
  }
  return [text, `global.${symbol.name}`].find((candidate) => lookUpWatched(candidate, scope, dialect) === symbol);
}
