import { replace, spanOf } from "../../text/spans";
import { alike, quote } from "../../text/words";
import type { Details } from "../diagnostics/reporter";
import type { Dialect } from "../dialects/dialect";
import type { Name } from "../syntax/tree";
import { type Declared, describeScope, type Scope } from "./scopes";

/** How many symbols to look through for an explanation, so that a huge file full of errors stays quick. */
const SEARCH_LIMIT = 2000;
const MAX_GUESSES = 3;

/** Says why a name is not visible: it comes too late, belongs to another block, or is misspelled. */
export function explainUndeclared(name: Name, scope: Scope, { rules }: Dialect): [message: string, Details] {
  const shown = quote(name.text);
  const at = ({ declaration }: Declared): Details => ({
    related: { ...spanOf(declaration), message: "It is declared here." },
  });

  const later = scope.lookup(name.text, Number.POSITIVE_INFINITY, rules.ignoreCase);
  if (later) {
    return [
      `${shown} is declared further down, and a name is visible only from its declaration on. Move it up.`,
      at(later),
    ];
  }
  const likes = alike(name.text, candidates(name, scope, rules.ignoreCase)).slice(0, MAX_GUESSES);
  const fixes = likes.map((text) => ({ title: `Replace with '${text}'`, edits: [replace(name, text)] }));
  const hidden = findElsewhere(name.text, scope);
  if (hidden)
    return [
      `${shown} belongs to ${describeScope(hidden.scope)} and is visible only inside it.`,
      { ...at(hidden), fixes },
    ];
  if (likes.length > 0) return [`${shown} is not declared. Did you mean '${likes[0]}'?`, { fixes }];
  return [
    `${shown} is not declared. Declare it as a ${name.use === "call" ? "procedure" : "variable"} before this.`,
    {},
  ];
}

function findElsewhere(text: string, from: Scope): Declared | undefined {
  const pending = from.chain();
  const seen = new Set(pending);
  for (const scope of pending) {
    const symbol = scope.symbols.get(text);
    if (symbol) return symbol;
    for (const child of scope.children.slice(0, Math.max(0, SEARCH_LIMIT - pending.length))) {
      if (!seen.has(child)) pending.push(child);
    }
  }
  return undefined;
}

function* candidates({ use, start }: Name, scope: Scope, ignoreCase: boolean): Generator<string> {
  let seen = 0;
  for (const symbol of scope.visibleAt(start, ignoreCase)) {
    if (++seen > SEARCH_LIMIT) return;
    if (use === "write" ? symbol.kind === "variable" : (symbol.kind === "procedure") === (use === "call"))
      yield symbol.name;
  }
}
