// What the conditional jumps of a block mean for its conditions.
import {
  type Analysis,
  armText,
  type Expression,
  type Scope,
  stepOf,
  type Type,
  typeOf,
  walk,
  withoutGroups,
} from "../../compiler";
import type { Span } from "../../text/spans";

export interface Condition {
  readonly node: Span;
  /** Itself, or for an arm of a `case`, the selector. */
  readonly stop: Span;
  readonly text: string;
  /** Set if it is one comparison. */
  readonly comparison?: { readonly relation: string; readonly types: readonly [Type, Type] } | undefined;
}

/** The condition's result when a part of it is true, and when it is false. There is none if more must be tested. */
interface Results {
  readonly ifTrue: boolean | undefined;
  readonly ifFalse: boolean | undefined;
}

/** An operand of `and`, `or` and `not`, or a condition without them. Its code ends in one conditional jump. */
export interface ConditionPart extends Results {
  readonly condition: Condition;
}

const WHOLE: Results = { ifTrue: true, ifFalse: false };

/** By the node that is the origin of the jump. */
export function conditionPartsOf({ source, tokens, dialect }: Analysis, scope: Scope): Map<Span, ConditionPart> {
  const parts = new Map<Span, ConditionPart>();
  const textOf = ({ start, end }: Span) => source.slice(start, end);

  const add = (condition: Condition, part: Expression, { ifTrue, ifFalse }: Results): void => {
    const node = withoutGroups(part);
    if (node.kind === "not") add(condition, node.operand, { ifTrue: ifFalse, ifFalse: ifTrue });
    else if (node.kind === "and" || node.kind === "or") {
      const early = node.kind === "and" ? { ifTrue: undefined, ifFalse } : { ifTrue, ifFalse: undefined };
      for (const operand of node.operands)
        add(condition, operand, operand === node.operands.at(-1) ? { ifTrue, ifFalse } : early);
    } else parts.set(node, { condition, ifTrue, ifFalse });
  };

  const comparisonOf = (node: Expression): Condition["comparison"] =>
    node.kind === "comparison"
      ? {
          relation:
            node.left.kind === "selected"
              ? `${dialect.spellings.equal[0]}`
              : tokens.text(tokens.indexFrom(node.left.end)),
          types: [typeOf(node.left), typeOf(node.right)],
        }
      : undefined;

  walk(scope.block.body, (statement) => {
    if ("condition" in statement) {
      const node = statement.condition;
      const arm = statement.kind === "branch" ? statement.arm : undefined;
      const text = arm ? armText(arm, tokens, dialect) : textOf(node);
      add({ node, stop: arm?.selector ?? node, text, comparison: comparisonOf(withoutGroups(node)) }, node, WHOLE);
    } else if (statement.kind === "for") {
      const { counter, limit } = statement;
      const relation = stepOf(statement) < 0 ? ">=" : "<=";
      const text = `${counter.text} ${relation} ${textOf(limit)}`;
      const comparison = { relation, types: [typeOf(counter), typeOf(limit)] as const };
      parts.set(limit, { condition: { node: limit, stop: limit, text, comparison }, ...WHOLE });
    }
  });
  return parts;
}
