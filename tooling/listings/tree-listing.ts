import { childrenOf, type Node } from "../../compiler";
import type { Span } from "../../text/spans";
import { printable } from "../../text/words";

export interface TreeRow extends Span {
  readonly depth: number;
  readonly label: string;
}

/** The syntax tree as rows, parents first. */
export function* treeRows(root: Node): Generator<TreeRow> {
  const pending = [{ node: root, depth: 0, prefix: "" }];
  for (let item = pending.pop(); item; item = pending.pop()) {
    const { node, depth, prefix } = item;
    yield { start: node.start, end: node.end, depth, label: prefix + labelOf(node) };
    const children = childrenOf(node).map((child, index) => ({
      node: child,
      depth: depth + 1,
      prefix: roleOf(node, child, index),
    }));
    for (const child of children.slice(namesItself(node) ? 1 : 0).reverse()) pending.push(child);
  }
}

const namesItself = ({ kind }: Node): boolean => kind === "procedure" || kind === "constant" || kind === "call";

function labelOf(node: Node): string {
  switch (node.kind) {
    case "name":
      return `name ${node.text}`;
    case "number":
      return `number ${node.value}`;
    case "text":
      return `text ${printable(JSON.stringify(node.value))}`;
    case "read":
    case "write":
      return node.keyword;
    case "update":
      return `update ${node.operator}`;
    case "if":
      return node.selector ? "case" : "if";
    case "while":
      return node.clauses ? "for" : "while";
    case "store":
      return node.undo ? "value before" : "value after";
    case "for":
      if (node.step && node.step.start < node.limit.start) return "for step until";
      return node.isDown ? "for downto" : "for to";
    case "constant":
      return `${node.name.text} = ${node.value}`;
    case "procedure":
      return `${node.result ? "function" : "procedure"} ${node.name.text}`;
    case "call":
      return `call ${node.callee.text}`;
    case "callStatement":
      return "statement";
    case "signed":
      return node.negative ? "negate" : "unary plus";
    case "comparison":
      return `compare ${node.relation}`;
    case "chain":
      return node.links[0]?.operator === "plus" || node.links[0]?.operator === "minus" ? "sum" : "product";
    default:
      return node.kind;
  }
}

const SIGNS = { plus: "+ ", minus: "- ", times: "* ", divide: "/ ", modulo: "% " };

function roleOf(parent: Node, child: Node, index: number): string {
  if (parent.kind === "if" && child === parent.otherwise) return "else ";
  if ("parameters" in parent && child.kind === "name" && parent.parameters.includes(child)) return "parameter ";
  const link = parent.kind === "chain" ? parent.links[index - 1] : undefined;
  return link ? SIGNS[link.operator] : "";
}

/** What `pl0 ast` prints. */
export function* treeListing(root: Node): Generator<string> {
  for (const { depth, label } of treeRows(root)) yield "  ".repeat(depth) + label;
}
