import { findTouching } from "../../text/spans";
import type { Chain, Expression, For, Link, Name, Node, Shapes } from "./tree";

/** Calls `visit` on each child of a node, in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case "name":
    case "number":
    case "missing":
    case "selected":
    case "empty":
    case "text":
    case "break":
    case "exit":
      return;
    case "element":
      visit(node.array);
      for (const index of node.indexes) visit(index);
      return;
    case "and":
    case "or":
      for (const operand of node.operands) visit(operand);
      return;
    case "for":
      for (const part of [node.counter, node.from, ...limitAndStepOf(node), node.body]) visit(part);
      return;
    case "update":
      for (const part of node.value ? [node.target, node.value] : [node.target]) visit(part);
      return;
    case "call":
      visit(node.callee);
      for (const argument of node.args) visit(argument);
      return;
    case "signed":
    case "not":
    case "group":
    case "succ":
    case "pred":
    case "odd":
    case "even":
      visit(node.operand);
      return;
    case "chain":
      visit(node.first);
      for (const link of node.links) visit(link.operand);
      return;
    case "comparison":
      visit(node.left);
      visit(node.right);
      return;
    case "assignment":
      visit(node.target);
      visit(node.value);
      return;
    case "store":
      visit(node.change);
      return;
    case "callStatement":
      visit(node.call);
      return;
    case "compound":
    case "list":
      for (const statement of node.statements) visit(statement);
      return;
    case "if":
      if (node.selector) visit(node.selector);
      for (const branch of node.branches) visit(branch);
      if (node.otherwise) visit(node.otherwise);
      return;
    case "branch":
      visit(node.condition);
      visit(node.body);
      return;
    case "while":
      if (node.clauses) visit(node.clauses.first);
      visit(node.condition);
      if (node.clauses) visit(node.clauses.step);
      visit(node.body);
      return;
    case "repeat":
    case "doWhile":
      visit(node.body);
      visit(node.condition);
      return;
    case "read":
      for (const target of node.targets) visit(target);
      return;
    case "write":
      for (const value of node.values) visit(value);
      return;
    case "return":
      if (node.value) visit(node.value);
      return;
    case "loneName":
    case "constant":
      visit(node.name);
      return;
    case "const":
      for (const constant of node.constants) visit(constant);
      return;
    case "var":
      for (const part of withBounds(node.names, node.shapes)) visit(part);
      return;
    case "forward":
    case "procedure":
      visit(node.name);
      for (const part of withBounds(node.parameters, node.shapes)) visit(part);
      if (node.kind === "procedure") visit(node.block);
      return;
    case "block":
      for (const declaration of node.declarations) visit(declaration);
      visit(node.body);
  }
}

/** In source order. */
const limitAndStepOf = ({ limit, step }: For): Expression[] =>
  !step ? [limit] : step.start < limit.start ? [step, limit] : [limit, step];

/** The bounds of some declared names. Names of one type share theirs. */
export const boundsIn = (shapes: Shapes | undefined): Expression[] =>
  [...new Set([...(shapes?.values() ?? [])].flatMap(({ bounds = [] }) => bounds))].flatMap(({ low, high }) =>
    low ? [low, high] : high,
  );

const withBounds = (names: readonly Name[], shapes: Shapes | undefined): readonly Node[] =>
  shapes ? [...names, ...boundsIn(shapes)].sort((a, b) => a.start - b.start) : names;

/** Calls `visit` on what an expression computes with. It takes little of the host's stack for each parenthesis. */
export function forEachOperand(
  root: Expression,
  visit: (operand: Expression) => void,
  visitChain?: (chain: Chain) => void,
): void {
  let node = root;
  while (node.kind === "group" || node.kind === "signed") node = node.operand;
  if (node.kind !== "chain") {
    visit(node);
    return;
  }
  visitChain?.(node);
  for (let index = -1; index < node.links.length; index++)
    forEachOperand(index < 0 ? node.first : (node.links[index] as Link).operand, visit, visitChain);
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  forEachChild(node, (child) => children.push(child));
  return children;
}

/** Calls `visit` on a node and all below it, parents first. */
export function walk(root: Node, visit: (node: Node) => void): void {
  const [pending, children] = [[root], [] as Node[]];
  const collect = (child: Node) => children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    forEachChild(node, collect);
    while (children.length > 0) pending.push(children.pop() as Node);
  }
}

/** Whether a node, or any below it, passes a test. */
export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
  });
  return found;
}

/** Whether an expression calls or stores. Its names must have been resolved. */
export const hasEffects = (node: Node): boolean =>
  someNode(node, (each) => each.kind === "store" || (each.kind === "name" && each.use === "call"));

/** The nodes around an offset, outermost first. */
export function pathTo(root: Node, offset: number): Node[] {
  const path: Node[] = [];
  for (let node: Node | undefined = root; node; ) {
    path.push(node);
    const children: Node[] = childrenOf(node).filter(({ start, end }) => end > start);
    node = findTouching(children, offset);
  }
  return path;
}
