// The syntax tree that PL/0 and P share. Chains of operators and of `else if` are lists, so that
// only true nesting makes the tree deep.

import type { Span } from "../../text/spans";

export interface Name extends Span {
  readonly kind: "name";
  readonly text: string;
  /** The resolver fills it in, and adds `symbol`. */
  use: "declare" | "read" | "write" | "call";
}

export interface NumberLiteral extends Span {
  readonly kind: "number";
  readonly value: number;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly callee: Name;
  readonly args: readonly Expression[];
}

export interface Signed extends Span {
  readonly kind: "signed";
  readonly negative: boolean;
  readonly operand: Expression;
}

export type ArithmeticOperator = "plus" | "minus" | "times" | "divide" | "modulo";

/** Operators of one precedence, applied from the left. */
export interface Chain extends Span {
  readonly kind: "chain";
  readonly first: Expression;
  readonly links: readonly Link[];
}

export interface Link {
  readonly operator: ArithmeticOperator;
  readonly operand: Expression;
}

export interface Group extends Span {
  readonly kind: "group";
  readonly operand: Expression;
}

/** P's SUCC and PRED. */
export interface Neighbour extends Span {
  readonly kind: "succ" | "pred";
  readonly operand: Name;
}

/** Stands where the parser found nothing usable. */
export interface Missing extends Span {
  readonly kind: "missing";
}

export type Expression = Name | NumberLiteral | Call | Signed | Chain | Group | Neighbour | Missing;

export type Relation = "equal" | "notEqual" | "less" | "lessEqual" | "greater" | "greaterEqual";

export interface Comparison extends Span {
  readonly kind: "comparison";
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Parity extends Span {
  readonly kind: "odd" | "even";
  readonly operand: Expression;
}

export type Condition = Comparison | Parity;

export interface Assignment extends Span {
  readonly kind: "assignment";
  readonly target: Name;
  readonly value: Expression;
}

export interface CallStatement extends Span {
  readonly kind: "callStatement";
  readonly call: Call;
}

/** `begin ... end`, or the statements between other brackets such as `repeat` and `until`. */
export interface Sequence extends Span {
  readonly kind: "compound" | "list";
  readonly statements: readonly Statement[];
}

/** An `if` or an `else if`, from its `if` to the end of its statement. */
export interface Branch extends Span {
  readonly kind: "branch";
  readonly condition: Condition;
  readonly body: Statement;
}

export interface If extends Span {
  readonly kind: "if";
  readonly branches: readonly Branch[];
  readonly otherwise: Statement | undefined;
}

export interface Loop extends Span {
  readonly kind: "while" | "repeat";
  readonly condition: Condition;
  readonly body: Statement;
}

export interface Read extends Span {
  readonly kind: "read";
  readonly targets: readonly Name[];
}

export interface Write extends Span {
  readonly kind: "write";
  readonly values: readonly Expression[];
}

export interface Return extends Span {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** A statement that is only a name. What is wrong with it depends on what the name is. */
export interface LoneName extends Span {
  readonly kind: "loneName";
  readonly name: Name;
}

/** `skip`, or nothing at all. */
export interface Empty extends Span {
  readonly kind: "empty";
}

export type Statement = Assignment | CallStatement | Sequence | If | Loop | Read | Write | Return | LoneName | Empty;

export interface Constant extends Span {
  readonly kind: "constant";
  readonly name: Name;
  readonly value: number;
}

export interface ConstSection extends Span {
  readonly kind: "const";
  readonly constants: readonly Constant[];
}

export interface VarSection extends Span {
  readonly kind: "var";
  readonly names: readonly Name[];
}

export interface Procedure extends Span {
  readonly kind: "procedure";
  /** Its text is empty if the source has none. */
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly block: Block;
}

export type Declaration = ConstSection | VarSection | Procedure;

export interface Block extends Span {
  readonly kind: "block";
  readonly declarations: readonly Declaration[];
  readonly body: Statement;
  /** The token that stands for the block's return: its `end`, or the `;` or period after it. */
  readonly closer: Span | undefined;
}

export type Node = Expression | Condition | Statement | Branch | Constant | Declaration | Block;

export const newName = (text: string, start: number, end: number): Name => ({
  kind: "name",
  start,
  end,
  text,
  symbol: undefined,
  use: "read",
});

/** An array that was pushed to keeps room for seventeen items, and a large tree has a million lists of one or two. */
export const fitted = <Item>(list: readonly Item[]): Item[] => list.slice();
