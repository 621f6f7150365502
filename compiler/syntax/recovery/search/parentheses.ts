import { insert, replace } from "../../../../text/spans";
import { quote } from "../../../../text/words";
import { Code } from "../../../diagnostics/codes";
import { fix } from "../../../diagnostics/reporter";
import { removal } from "../../../scanner/edits";
import { endsOperand, isMultiplying, isSign, startsProcedure } from "../../../scanner/roles";
import type { Role, Tokens } from "../../../scanner/tokens";
import type { Block, Node } from "../../tree";
import { pathTo } from "../../walk";
import { range } from "../habits/habit";
import { type Candidate, errorAt, type Reading, supplied } from "../mend";

const MAX_LENGTH = 100;

const isInExpression = (role: Role): boolean =>
  endsOperand(role) ||
  isSign(role) ||
  isMultiplying(role) ||
  role === "leftParen" ||
  role === "comma" ||
  role === "leftBracket";

/** Each place for the partner of a parenthesis that has none. */
export function* parenthesisCandidates(reading: Reading, stumbles: readonly number[]): Generator<Candidate> {
  const { tokens } = reading;
  let done = -1;
  for (const stumble of stumbles) {
    let [first, last] = [stumble, stumble - 1];
    while (isInExpression(tokens.role(first - 1)) && first > stumble - MAX_LENGTH) first--;
    while (isInExpression(tokens.role(last + 1)) && last < stumble + MAX_LENGTH) last++;
    if (first <= done) continue;
    done = last;
    const { unclosed, unopened } = unmatchedIn(tokens, first, last);
    if (unopened !== undefined) {
      const starts = range(first, unopened).filter((index) => mayPrecedeParenthesis(tokens, index - 1));
      for (const index of starts.reverse()) yield opening(reading, index, unopened);
      yield removing(reading, unopened);
    } else if (unclosed !== undefined) {
      const ends = range(unclosed, last).filter((index) => index === unclosed || endsOperand(tokens.role(index)));
      // Among equals the first wins, and a parenthesis is most often forgotten at the very end.
      for (const index of ends.reverse()) yield closing(reading, index);
    }
  }
}

/** The grammar takes any name before a `(`, but only a procedure's makes sense. */
function mayPrecedeParenthesis(tokens: Tokens, index: number): boolean {
  if (tokens.role(index) !== "name") return true;
  for (let other = 1; other <= index; other++)
    if (startsProcedure(tokens.role(other - 1)) && tokens.text(other) === tokens.text(index)) return true;
  return false;
}

function unmatchedIn(tokens: Tokens, first: number, last: number): { unclosed?: number; unopened?: number } {
  const open: number[] = [];
  for (const index of range(first, last)) {
    if (tokens.role(index) === "leftParen") open.push(index);
    else if (tokens.role(index) === "rightParen" && open.pop() === undefined) return { unopened: index };
  }
  return { unclosed: open[0] };
}

const UNOPENED = "This ')' closes no '('.";

function opening(reading: Reading, index: number, unopened: number): Candidate {
  const { tokens } = reading;
  const start = tokens.start(index);
  const token = { ...supplied(reading, index, "leftParen"), start, end: start };
  const gap = { start: tokens.end(index - 1), end: start };
  const followsName = tokens.role(index - 1) === "name" && tokens.source.slice(gap.start, gap.end).trim() === "";
  const edit = followsName ? replace(gap, token.text) : insert(start, token.text);
  return {
    index,
    length: 0,
    tokens: [token],
    cost: (tree) => costOf(reading, tree, start),
    place: (tree) => `before ${quote(heldAt(tokens, tree, start))}`,
    diagnose: () =>
      errorAt(Code.LeftParenExpected, tokens.span(unopened), UNOPENED, fix(`Insert '${token.text}'`, edit)),
  };
}

function removing({ tokens }: Reading, index: number): Candidate {
  return {
    index,
    length: 1,
    tokens: [],
    cost: () => (tokens.role(index - 1) === "rightParen" ? 0.9 : 1.5),
    diagnose: () =>
      errorAt(Code.LeftParenExpected, tokens.span(index), UNOPENED, fix("Remove ')'", ...removal(tokens, index))),
  };
}

function closing(reading: Reading, index: number): Candidate {
  const { tokens } = reading;
  const token = supplied(reading, index, "rightParen");
  return {
    index: index + 1,
    length: 0,
    tokens: [token],
    cost: (tree) => costOf(reading, tree, token.end),
    place: (tree) => `after ${quote(heldAt(tokens, tree, token.end))}`,
    diagnose() {
      const details = fix(`Insert '${token.text}'`, insert(token.end, token.text));
      return errorAt(
        Code.RightParenExpected,
        tokens.span(index),
        `Expected '${token.text}' to close the parenthesis.`,
        details,
      );
    },
  };
}

/** The group that has a parenthesis of no width at an offset, and the node around it. */
function groupAt(tree: Block, offset: number) {
  const isMended = (node: Node) => node.kind === "group" && (node.start === offset || node.end === offset);
  const path = [pathTo(tree, offset), pathTo(tree, offset - 1)].find((each) => each.some(isMended)) ?? [];
  const at = path.findIndex(isMended);
  const group = path[at];
  return group?.kind === "group" ? { group, parent: path[at - 1] } : undefined;
}

function heldAt(tokens: Tokens, tree: Block, offset: number): string {
  const operand = groupAt(tree, offset)?.group.operand;
  if (operand) return tokens.source.slice(operand.start, operand.end).replace(/\s+/g, " ");
  return tokens.written(Math.max(0, tokens.indexAt(offset)));
}

/** People write the parentheses that they need, and those of `write(x)`. */
function costOf({ tokens }: Reading, tree: Block, offset: number): number {
  const { group, parent } = groupAt(tree, offset) ?? {};
  if (!group || !parent) return 0;
  const { operand } = group;
  if (parent.kind === "write" && tokens.isGlued(tokens.indexFrom(group.start))) return -0.5;
  if (operand.kind !== "chain")
    return operand.kind === "signed" && parent.kind === "chain" ? 0 : parent.kind === "write" ? 1 : 2;
  if (parent.kind !== "chain") return parent.kind === "signed" ? 0 : 1;
  const isSum = (operator: Role = "plus") => isSign(operator);
  const [inner, outer] = [operand.links[0]?.operator, parent.links[0]?.operator];
  const before = parent.links.find((link) => link.operand === group)?.operator;
  if (isSum(inner) && !isSum(outer)) return 0;
  return isSum(inner) === isSum(outer) && before !== undefined && before !== "plus" ? 0.5 : 0.8;
}
