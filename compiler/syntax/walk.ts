import { findTouching } from "../../text/spans";
import type { Chain, Expression, Link, Node } from "./tree";

/** Calls `visit` on each child of a node, in source order. */
export function forEachChild(node: Node, visit: (child: Node) => void): void {
  switch (node.kind) {
    case "name":
    case "number":
    case "missing":
    case "empty":
      return;
    case "call":
      visit(node.callee);
      for (const argument of node.args) visit(argument);
      return;
    case "signed":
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
    case "callStatement":
      visit(node.call);
      return;
    case "compound":
    case "list":
      for (const statement of node.statements) visit(statement);
      return;
    case "if":
      for (const branch of node.branches) visit(branch);
      if (node.otherwise) visit(node.otherwise);
      return;
    case "branch":
    case "while":
      visit(node.condition);
      visit(node.body);
      return;
    case "repeat":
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
      for (const name of node.names) visit(name);
      return;
    case "procedure":
      visit(node.name);
      for (const parameter of node.parameters) visit(parameter);
      visit(node.block);
      return;
    case "block":
      for (const declaration of node.declarations) visit(declaration);
      visit(node.body);
  }
}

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
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    visit(node);
    for (const child of childrenOf(node).reverse()) pending.push(child);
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
