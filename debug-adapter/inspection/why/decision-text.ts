// A decision in words: `x < best was true: 2 < 5`.
import { armText, childrenOf, type Expression, type Node, typeOf } from "../../../compiler";
import { Op } from "../../../machine/instructions";
import { applyEdits, type Edit, replace, type Span } from "../../../text/spans";
import { oneLine } from "../../../text/words";
import { showBriefly } from "../../../tooling/values/records";
import type { Debuggee } from "../../program/debuggee";
import { type Comparison, statementText, textAt } from "../operands";
import type { Outcome } from "./control-flow";

const MAX_VALUES_TEXT = 60;

// biome-ignore format: a table
const RELATIONS = new Map([
  [Op.Equal, "="], [Op.NotEqual, "<>"], [Op.Less, "<"], [Op.LessEqual, "<="], [Op.Greater, ">"], [Op.GreaterEqual, ">="],
]);

const written = ({ op, first, second }: Comparison): string =>
  RELATIONS.has(op) ? `${first} ${RELATIONS.get(op)} ${second}` : `${Op[op].toLowerCase()} ${first}`;

export function describeDecision(
  debuggee: Debuggee,
  { decision: { statement, last }, isTrue }: Outcome,
  comparisons: readonly Comparison[],
): string {
  const final = comparisons.at(-1);
  if (!statement) {
    const jump = `${statementText(debuggee, last)} ${isTrue ? "did not jump" : "jumped"}`;
    const isDirect = final && final.span === debuggee.executable.origins[last - 1]?.span;
    return isDirect ? `${jump}: ${written(final)} was ${isTrue}` : jump;
  }
  if (statement.kind === "for") {
    const { counter, limit } = statement;
    const relation = RELATIONS.get(debuggee.executable.code[last - 1]?.op ?? Op.Invalid);
    return `${counter.text} ${relation} ${textAt(debuggee, limit)} was ${isTrue}${final ? `: ${written(final)}` : ""}`;
  }
  const { analysis } = debuggee.file;
  if (statement.kind === "branch" && statement.arm && analysis) {
    const { arm } = statement;
    const shown = (value?: string) => oneLine(armText(arm, analysis.tokens, analysis.dialect, value), MAX_VALUES_TEXT);
    return `${shown()} was ${isTrue}${final ? `: ${shown(showBriefly(final.first, typeOf(arm.selector)))}` : ""}`;
  }
  const { condition } = statement;
  const text = textAt(debuggee, condition);
  const edits = valuesIn(condition, comparisons).map((edit) => ({
    ...edit,
    start: edit.start - condition.start,
    end: edit.end - condition.start,
  }));
  const values = oneLine(applyEdits(debuggee.file.text.slice(condition.start, condition.end), edits), MAX_VALUES_TEXT);
  return `${text} was ${isTrue}${values === text || values === `${isTrue}` ? "" : `: ${values}`}`;
}

/** Puts values in place of what a condition compared, and dots in place of what it did not get to. */
function valuesIn(node: Node, comparisons: readonly Comparison[]): Edit[] {
  if (node.kind === "and" || node.kind === "or" || node.kind === "not" || node.kind === "group")
    return childrenOf(node).flatMap((child) => valuesIn(child, comparisons));
  const isOwn = ({ start, end }: Span) => start === node.start && end === node.end;
  const made = comparisons.find(({ span }) => isOwn(span));
  if (!made) return [replace(node, "…")];
  const put = (operand: Expression, value: number) => replace(operand, showBriefly(value, typeOf(operand)));
  if (node.kind === "comparison") return [put(node.left, made.first), put(node.right, made.second)];
  if (node.kind !== "odd" && node.kind !== "even") return [put(node as Expression, made.first)];
  // A machine without these tests compares a remainder.
  return RELATIONS.has(made.op) ? [] : [put(node.operand, made.first)];
}
