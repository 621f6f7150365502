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
  /** Set for `'a'` and for `true`. */
  readonly type?: Type;
}

/** All are one cell. The type decides only how a value is printed, read and shown. */
export type Type = "integer" | "char" | "boolean";

export interface Element extends Span {
  readonly kind: "element";
  readonly array: Name;
  readonly indexes: readonly Expression[];
}

/** What can be given a value. */
export type Place = Name | Element;

export const nameOf = (place: Place): Name => (place.kind === "name" ? place : place.array);

/** A string. It can only be written. */
export interface Text extends Span {
  readonly kind: "text";
  readonly value: string;
}

export interface Call extends Span {
  readonly kind: "call";
  readonly callee: Name;
  readonly args: readonly Expression[];
}

interface Signed extends Span {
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

interface Group extends Span {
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

/** The value by which a `case` chooses, as each of its labels is compared with it. It has no text. */
interface Selected extends Span {
  readonly kind: "selected";
  readonly selector: Expression;
}

/** A store inside an expression: `i++`, or the `b := 0` of `a := b := 0`. Its value is then the target's. */
export interface Store extends Span {
  readonly kind: "store";
  readonly change: Change;
  /** For `i++` and `i--`, what leads back to the value from before. */
  readonly undo?: "plus" | "minus";
}

export type Expression =
  Place | NumberLiteral | Call | Signed | Chain | Group | Neighbour | Test | Store | Selected | Missing;

export type Relation = "equal" | "notEqual" | "less" | "lessEqual" | "greater" | "greaterEqual";

interface Comparison extends Span {
  readonly kind: "comparison";
  readonly relation: Relation;
  readonly left: Expression;
  readonly right: Expression;
}

interface Parity extends Span {
  readonly kind: "odd" | "even";
  readonly operand: Expression;
}

/** Evaluated from the left, and only as far as is needed. */
export interface Logic extends Span {
  readonly kind: "and" | "or";
  readonly operands: readonly Expression[];
}

interface Not extends Span {
  readonly kind: "not";
  readonly operand: Expression;
}

/** What is true or false. As a value it is 1 or 0. */
export type Test = Comparison | Parity | Logic | Not;

const TESTS: ReadonlySet<string> = new Set(["comparison", "odd", "even", "and", "or", "not"]);

export const isTest = (node: Node): node is Test => TESTS.has(node.kind);

/** A test, or where the dialect has booleans, any value. That holds unless it is 0. */
export type Condition = Expression;

export function withoutGroups(node: Expression): Expression {
  let inner = node;
  while (inner.kind === "group") inner = inner.operand;
  return inner;
}

/** The call that a procedure's name stands for on its own. */
export const bareCall = (callee: Name): Call => ({
  kind: "call",
  callee,
  args: [],
  start: callee.start,
  end: callee.end,
});

/** `v(i)` reads as a call until it is known that `v` is an array. The node is changed in place. */
export function turnIntoElement(call: Call): Element {
  const element = { kind: "element", array: call.callee, indexes: call.args } as const;
  return Object.assign(call as Span, element);
}

interface Assignment extends Span {
  readonly kind: "assignment";
  readonly target: Place;
  readonly value: Expression;
}

/** `x += e`, or with no value `x++`. */
interface Update extends Span {
  readonly kind: "update";
  readonly target: Place;
  readonly operator: ArithmeticOperator;
  readonly value: Expression | undefined;
}

export type Change = Assignment | Update;

interface CallStatement extends Span {
  readonly kind: "callStatement";
  readonly call: Call;
}

/** `begin ... end`, or the statements between other brackets such as `repeat` and `until`. */
export interface Sequence extends Span {
  readonly kind: "compound" | "list";
  readonly statements: readonly Statement[];
}

export interface Arm {
  readonly selector: Expression;
  readonly labels: readonly Expression[];
}

/** An `if`, an `else if` or an `elif`, from that keyword to the end of its statement, or an arm of a `case`. */
export interface Branch extends Span {
  readonly kind: "branch";
  /** Set for an arm, whose condition compares the selector with the labels. */
  readonly arm?: Arm;
  readonly condition: Condition;
  readonly body: Statement;
}

export interface If extends Span {
  readonly kind: "if";
  /** Set for a `case`. */
  readonly selector?: Expression;
  readonly branches: readonly Branch[];
  readonly otherwise: Statement | undefined;
}

/** What C's `for` adds to a `while`. */
interface Clauses {
  readonly first: Statement;
  /** Without one, the loop's condition is a 1 that stands on the second `;`. */
  readonly hasCondition: boolean;
  readonly step: Statement;
}

export interface Loop extends Span {
  readonly kind: "while" | "repeat" | "doWhile";
  readonly clauses?: Clauses;
  readonly condition: Condition;
  readonly body: Statement;
}

export interface For extends Span {
  readonly kind: "for";
  readonly counter: Name;
  readonly from: Expression;
  readonly isDown: boolean;
  readonly limit: Expression;
  readonly step: Expression | undefined;
  readonly body: Statement;
}

/** `break` leaves the innermost loop, and `exit` ends the program. */
interface Leave extends Span {
  readonly kind: "break" | "exit";
}

export interface Read extends Span {
  readonly kind: "read";
  readonly keyword: "read" | "readln" | "readChar";
  readonly targets: readonly Place[];
}

export interface Write extends Span {
  readonly kind: "write";
  readonly keyword: "write" | "writeln" | "writeChar" | "writeStr";
  readonly values: readonly (Expression | Text)[];
}

export interface Return extends Span {
  readonly kind: "return";
  readonly value: Expression | undefined;
}

/** A statement that is only a name. It is a call or a mistake, depending on what the name is. */
interface LoneName extends Span {
  readonly kind: "loneName";
  readonly name: Name;
}

/** `skip`, or nothing at all. */
interface Empty extends Span {
  readonly kind: "empty";
}

export type Statement =
  Assignment | Update | CallStatement | Sequence | If | Loop | For | Leave | Read | Write | Return | LoneName | Empty;

export interface Constant extends Span {
  readonly kind: "constant";
  readonly name: Name;
  readonly value: number;
  readonly type: Type;
}

export interface ConstSection extends Span {
  readonly kind: "const";
  readonly constants: readonly Constant[];
}

/** With no `low`, `high` is a length. */
export interface Bounds {
  readonly low: Expression | undefined;
  readonly high: Expression;
}

/** What a declaration says of a variable besides its name. */
export interface Shape {
  readonly type?: Type;
  /** One for each dimension. A parameter that takes an array of any length has an empty list. */
  readonly bounds?: readonly Bounds[];
  readonly isReference?: boolean;
  /** Whether the bounds, and so the indexes, stand in parentheses. */
  readonly inParentheses?: boolean;
}

/** Plain integers are not in it. */
export type Shapes = ReadonlyMap<Name, Shape>;

export interface VarSection extends Span {
  readonly kind: "var";
  /** The type that stands in the place of `var`. Such a section cannot be joined with another. */
  readonly opener: Type | undefined;
  readonly names: readonly Name[];
  readonly shapes: Shapes | undefined;
}

/** Makes a procedure visible before its declaration. */
export interface Forward extends Omit<Procedure, "kind" | "block"> {
  readonly kind: "forward";
}

export interface Procedure extends Span {
  readonly kind: "procedure";
  /** Its text is empty if the source has none. */
  readonly name: Name;
  readonly parameters: readonly Name[];
  readonly shapes: Shapes | undefined;
  /** Set for a function. */
  readonly result: Type | undefined;
  readonly block: Block;
}

export type Declaration = ConstSection | VarSection | Procedure | Forward;

export interface Block extends Span {
  readonly kind: "block";
  readonly declarations: readonly Declaration[];
  readonly body: Statement;
  /** The token that stands for the block's return: its `end`, or the `;` or period after it. */
  readonly closer: Span | undefined;
}

export type Node = Expression | Text | Statement | Branch | Constant | Declaration | Block;

const VALUES: ReadonlySet<string> = new Set([
  "name",
  "element",
  "number",
  "call",
  "signed",
  "chain",
  "group",
  "succ",
  "pred",
  "store",
]);

export const isExpression = (node: Node): node is Expression => VALUES.has(node.kind) || TESTS.has(node.kind);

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
