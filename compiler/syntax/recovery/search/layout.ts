// People indent what they mean. This counts the places where a tree says something else.
import type { Span } from "../../../../text/spans";
import type { Tokens } from "../../../scanner/tokens";
import type { Block, Statement } from "../../tree";

/** The width of the indentation of the line that holds a token. */
export const indentOf = (tokens: Tokens, index: number): number => indentAt(tokens, tokens.start(index), 4);

const indentAt = ({ lines }: Tokens, offset: number, tabSize: number): number =>
  lines.indentAt(offset).replaceAll("\t", " ".repeat(tabSize)).length;

export function layoutCost(tokens: Tokens, tree: Block): number {
  const costs = (tokens.source.includes("\t") ? [4, 8] : [4]).map((tabSize) =>
    new LayoutJudge(tokens, tabSize).costOf(tree),
  );
  let cost = Math.min(...costs);
  for (let index = 1; index < tokens.count; index++) {
    // A `;` or a period with nothing before it has likely lost something.
    const isBare =
      tokens.startsLine(index) || (tokens.role(index - 1) === "semicolon" && tokens.start(index) < tokens.end(index));
    if (isBare && /^(?:semicolon|period)$/.test(tokens.role(index)) && !isSupplied(tokens, index - 1)) cost += 1;
  }
  return cost;
}

const isSupplied = (tokens: Tokens, index: number): boolean => tokens.start(index) === tokens.end(index);

class LayoutJudge {
  private cost = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly tabSize: number,
  ) {}

  costOf(tree: Block): number {
    this.block(tree);
    return this.cost;
  }

  private block({ declarations, body }: Block, heading?: Span): void {
    const procedures = declarations.filter((node) => node.kind === "procedure");
    this.siblings(procedures, 1);
    for (const procedure of procedures) this.block(procedure.block, procedure);
    const [own, outer] = [this.leadOf(body), heading && this.indent(heading)];
    if (own !== undefined && outer !== undefined && own < outer) this.cost += 2;
    this.statement(body);
  }

  private statement(node: Statement, controller?: Span): void {
    const lead = controller && node.kind !== "compound" ? this.leadOf(node) : undefined;
    if (controller && lead !== undefined && lead <= this.indent(controller) && node.kind !== "if") this.cost += 1;
    if (node.kind === "compound") this.brackets(node, node.statements);
    if (node.kind === "compound" || node.kind === "list") {
      this.siblings(node.statements, 2);
      for (const inner of node.statements) {
        // A block in the middle of a list is rarely meant.
        if (inner.kind === "compound") this.cost += 2;
        this.statement(inner);
      }
    } else if ("body" in node) this.statement(node.body, node);
    else if (node.kind === "if") {
      for (const branch of node.branches) this.statement(branch.body, branch);
      if (node.otherwise) this.statement(node.otherwise, node.branches.at(-1));
    }
  }

  private brackets(node: Span, inside: readonly Span[]): void {
    const { tokens } = this;
    const own = this.indent(node);
    const leading = inside.find((each) => this.leadOf(each) !== undefined);
    const lead = leading && this.indent(leading);
    const hasBegin = !isSupplied(tokens, tokens.indexFrom(node.start));
    if (inside.length === 0 || (lead !== undefined && lead <= own)) this.cost += 1;
    if (!hasBegin && leading !== inside[0] && leading !== undefined) this.cost += 0.5;
    const end = tokens.indexFrom(node.end) - 1;
    const hasEnd = tokens.role(end) === "end" && tokens.end(end) === node.end && !isSupplied(tokens, end + 1);
    if (!hasEnd || !tokens.startsLine(end)) return;
    const closing = this.indent(tokens.span(end));
    if (hasBegin ? closing !== own : closing < own || closing > (lead ?? closing)) this.cost += 2;
  }

  /** From the first that starts a line, all should be on lines of one depth. */
  private siblings(nodes: readonly Span[], weight: number): void {
    let previous: number | undefined;
    for (const node of nodes) {
      const depth = previous === undefined ? this.leadOf(node) : this.indent(node);
      if (previous !== undefined && depth !== previous) this.cost += weight;
      previous = depth;
    }
  }

  /** The indentation of a node that starts its line. */
  private leadOf(node: Span): number | undefined {
    const index = this.tokens.indexFrom(node.start);
    return node.end > node.start && this.tokens.startsLine(index) ? this.indent(node) : undefined;
  }

  private indent({ start }: Span): number {
    return indentAt(this.tokens, start, this.tabSize);
  }
}
