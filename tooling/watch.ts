// The debugger's expressions. They use the program's own parser and scopes, and add `outer.x`.
import {
  AUTO,
  Code,
  type Condition,
  canonicalVariable,
  checkNumber,
  condition,
  type Declared,
  type Dialect,
  type Expression,
  expression,
  extend,
  isError,
  isRelation,
  Parser,
  Reporter,
  type Scope,
  someNode,
  survey,
  tokenize,
} from "../compiler";

export type Watch = Expression | Condition;

/** A letter that nobody types. It stands for the dot, so that `outer.x` is read as one name. */
const QUALIFIER = "\u02cc";

/** Parses an expression or a condition, or says what is wrong with it. It accepts every dialect's operators. */
export function parseWatch(text: string, scope: Scope | undefined, own: Dialect = AUTO): Watch | string {
  const dialect = own.lenient
    ? own
    : extend(own.language === "p" ? AUTO : own, { lenient: true, rules: AUTO.rules, limits: {} });
  const reporter = new Reporter();
  // After `if`, the lexer reads `#` as not-equal.
  const tokens = tokenize(
    `${dialect.spellings.if[0]} ${text.replace(/(?<=[\p{L}\d_])\.(?=[\p{L}_])/gu, QUALIFIER)}`,
    dialect,
    reporter,
  );
  let compares = false;
  for (let index = 1; index < tokens.count - 1; index++) {
    if (scope?.lookup(tokens.text(index), scope.end, false)) tokens.retag(index, "name");
    const role = tokens.role(index);
    if (role === "number") checkNumber(tokens, index, dialect, reporter);
    compares ||= isRelation(role) || role === "odd" || role === "even";
  }
  const parser = new Parser(tokens, dialect, survey(tokens, dialect), reporter);
  parser.advance();
  const tree = compares ? condition(parser) : expression(parser);
  const error = reporter.diagnostics.find((each) => isError(each) && each.code !== Code.ParenthesisedCondition);
  if (error) return error.message.replace("the end of the file", "nothing");
  if (parser.at("becomes")) return "An expression cannot assign. Set the variable in the Variables view.";
  if (!parser.at("eof")) return `Expected an operator, but found ${parser.found}.`;
  const calls = someNode(tree, ({ kind }) => kind === "call");
  return calls ? "An expression here cannot call a procedure, since that could change the program." : tree;
}

export const displayName = (text: string): string => text.replaceAll(QUALIFIER, ".");

/** What a name in a watch means in the statement of `scope`. */
export function lookUpWatched(text: string, scope: Scope, { rules, language, lenient }: Dialect): Declared | undefined {
  const [name = "", ...qualifiers] = displayName(text).split(".").reverse();
  const key = language === "p" ? (canonicalVariable(name) ?? name) : name;
  const owner = qualifiers.length === 0 ? undefined : scopeNamed(qualifiers.reverse(), scope);
  if (qualifiers.length > 0) return rules.ignoreCase ? owner?.inAnyCase(key)[0] : owner?.symbols.get(key);
  const offset = language === "p" ? scope.end : Math.max(scope.block.body.start, scope.block.end);
  return scope.lookup(key, offset, rules.ignoreCase) ?? (lenient ? scope.lookupLoosely(key, offset) : undefined);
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
