// What a few courses allow, but is more often a beginner's habit from another language.
import { type Edit, replace, type Span } from "../../text/spans";
import { fixOfAll } from "../conformance/departures";
import * as rewrites from "../conformance/rewrites";
import { Code } from "../diagnostics/codes";
import { type Details, fix, isError } from "../diagnostics/reporter";
import { spell, spells } from "../dialects/dialect";
import { removal, respell } from "../scanner/edits";
import { isElse } from "../scanner/roles";
import type { ResolvedProgram } from "../semantics/resolver";
import { nameOf } from "../syntax/tree";
import { someNode, walk } from "../syntax/walk";

export interface Habit {
  /** What classic PL/0 has in its place. */
  readonly message: string;
  readonly rewrite?: rewrites.Rewrite;
  readonly code?: Code;
  /** It comes from PL/0's own `:=`, and not from C and its kin. */
  readonly isHomegrown?: boolean;
  /** Few of the courses that teach a larger language have it. */
  readonly isRare?: boolean;
  /** It leaves something out, as anyone does once. So only several such places show a course. */
  readonly isOmission?: boolean;
  /** Whether a program's use of the construct is the habit, if not every use is. */
  readonly applies?: (program: ResolvedProgram) => boolean;
  /** Its places, where the tokens alone cannot tell them. */
  readonly places?: (program: ResolvedProgram) => (Span & Details)[];
}

/** A rewrite searches the tree or the line, so a huge file takes several fixes. */
export const MAX_PLACES = 200;

const respelled =
  (text: string): rewrites.Rewrite =>
  ({ tokens, index }) =>
    fix(`Replace with '${text}'`, respell(tokens, index, text));

const FOR_OF_C: Habit = {
  message: "Classic PL/0 has no 'for'. Count in a 'while' loop.",
  applies: ({ tree }) => !someNode(tree, ({ kind }) => kind === "for"),
};

const ELIF: Habit = { message: "Classic PL/0 writes 'else if' as two words.", rewrite: rewrites.asElseIf };

/** By construct, or by role and spelling. */
export const HABITS: Readonly<Record<string, Habit>> = {
  "becomes =": {
    message: "Classic PL/0 assigns with ':='. Its '=' only compares.",
    isRare: true,
    applies: ({ dialect }) => spells(dialect, "becomes", "="),
    places: assignmentsByEquals,
  },
  "defines :=": {
    message: "Classic PL/0 declares a constant with '=', not with ':='.",
    rewrite: respelled("="),
    code: Code.ConstantUsesBecomes,
    isHomegrown: true,
  },
  "equal ==": { message: "Classic PL/0 compares with '=', not with '=='.", rewrite: respelled("=") },
  "notEqual !=": { message: "Classic PL/0 writes 'not equal' as '<>', not as '!='.", rewrite: rewrites.asNotEqual },
  "modulo %": {
    message: "Classic PL/0 has no '%'. The remainder of a and b is 'a - a / b * b'.",
    rewrite: rewrites.asSubtraction,
  },
  "write print": { message: "Classic PL/0 prints with 'write', not with 'print'.", rewrite: rewrites.asWrite },
  "return return": {
    message: "Classic PL/0 has no 'return'. A block runs to its end, and leaves its result in a variable.",
    rewrite: rewrites.withoutLastReturn,
    applies: ({ scopes }) => !scopes.some(({ owner, returnsValue }) => owner && returnsValue),
  },
  "and &&": { message: "Classic PL/0 has no '&&'. Put one 'if' inside another.", rewrite: rewrites.asNestedIf },
  "or ||": { message: "Classic PL/0 has no '||'. Test each case in an 'if' of its own." },
  "not !": { message: "Classic PL/0 has no '!' before a condition. Use the opposite comparison." },
  "for for": FOR_OF_C,
  forClauses: FOR_OF_C,
  "elif elif": ELIF,
  "elif elsif": ELIF,
  "elif elseif": ELIF,
  bareBodies: {
    message: "Classic PL/0 writes 'then' or 'do' after a condition.",
    rewrite: rewrites.withThenOrDo,
    isOmission: true,
  },
  openHeadings: {
    message: "Classic PL/0 ends a procedure's heading with ';'.",
    rewrite: rewrites.withSemicolon,
    isOmission: true,
  },
  bareOperands: {
    message: "Classic PL/0 needs a comparison here. A value alone is true unless it is 0.",
    isRare: true,
  },
  emptyWrites: { message: "Classic PL/0 needs a value to print. This prints only a line end.", isOmission: true },
  chainedAssignment: { message: "Classic PL/0 assigns one variable in each statement." },
  incrementValues: { message: "Classic PL/0 has no '++' or '--'. Count in a statement of its own, as 'n := n + 1'." },
  semicolonBeforeElse: {
    message: "Classic PL/0 has no ';' before 'else', because a ';' ends the whole 'if'.",
    places: semicolonsBeforeElse,
  },
  signedFactors: {
    message: "Classic PL/0 has a sign only at the start of an expression, as in 'a * (-b)'.",
    rewrite: rewrites.withSignInParentheses,
  },
  compoundAssignment: {
    message: "Classic PL/0 names the variable on both sides, as in 'n := n + 2'.",
    rewrite: rewrites.asAssignment,
  },
  increment: {
    message: "Classic PL/0 has no '++' or '--'. It counts with 'n := n + 1'.",
    rewrite: rewrites.asAssignment,
  },
  parenthesisedConditions: {
    message: "Classic PL/0 has no parentheses around a condition.",
    rewrite: rewrites.withoutParentheses,
  },
  bareCalls: { message: "Classic PL/0 needs 'call' before the name of a procedure.", rewrite: rewrites.withCall },
  parameters: {
    message: "Classic PL/0 has no '()' after the name of a procedure, and calls it as in 'call p'.",
    applies: ({ scopes }) =>
      scopes.every(({ owner, callers }) => !owner?.node.parameters.length && !callers.some((site) => site.usesResult)),
    places: emptyParentheses,
  },
};

/** Beginners bring these too, so they are no sign of a course. But so many courses have them that they draw no warning. */
export const WIDESPREAD: ReadonlySet<string> = new Set(["//", "strings"]);

/** One `:=` makes each remaining `=` an error, so the fix of any of them is for all. */
function assignmentsByEquals({ tree, tokens, diagnostics }: ResolvedProgram): (Span & Details)[] {
  const isWellFormed = !diagnostics.some(isError);
  const places: Span[] = [];
  const edits: Edit[] = [];
  walk(tree, (node) => {
    const target = node.kind === "assignment" ? node.target : node.kind === "for" ? node.counter : undefined;
    const index = target ? tokens.indexFrom(target.end) : -1;
    if (!target || tokens.text(index) !== "=") return;
    edits.push(respell(tokens, index, ":="));
    // After a syntax error, a constant's declaration can be read as an assignment.
    if (isWellFormed || nameOf(target).symbol?.kind === "variable") places.push(tokens.span(index));
  });
  const details = fixOfAll(edits.map((edit) => fix("Replace with ':='", edit)));
  return places.map((span) => ({ ...span, ...details }));
}

/** A repair that drops an `end` can bring the two together, so the text itself must show them. */
function semicolonsBeforeElse({ tokens, uses }: ResolvedProgram): (Span & Details)[] {
  return (uses.get("semicolonBeforeElse") ?? [])
    .map(({ start }) => tokens.indexFrom(start))
    .filter((index) => tokens.role(index) === "semicolon" && isElse(tokens.role(index + 1)))
    .map((index) => ({ ...tokens.span(index), ...fix("Remove the ';'", ...removal(tokens, index)) }));
}

function emptyParentheses({ scopes, tokens, dialect }: ResolvedProgram): (Span & Details)[] {
  const names = scopes.flatMap(({ owner, callers }) =>
    owner ? [owner.declaration, ...callers.map(({ call }) => call.callee)] : [],
  );
  const indexes = names
    .map(({ start }) => tokens.indexFrom(start))
    .filter((index) => tokens.role(index + 1) === "leftParen" && tokens.role(index + 2) === "rightParen")
    .sort((a, b) => a - b);
  return indexes.slice(0, MAX_PLACES).map((index) => {
    const { start, end } = tokens.span(index);
    const isBare = !/^(?:call|procedure|function)$/.test(tokens.role(index - 1));
    const text = `${spell(dialect, "call")} ${tokens.source.slice(start, end)}`;
    const parentheses = removal(tokens, index + 1, index + 2);
    const details = isBare
      ? fix(`Write '${text}'`, replace({ start, end }, text), ...parentheses)
      : fix("Remove the parentheses", ...parentheses);
    return { start, end: tokens.end(index + 2), ...details };
  });
}
