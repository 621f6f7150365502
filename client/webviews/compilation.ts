// Show Compilation's page.
import type { SourceRange } from "../../debug-adapter/extensions";
import type { CompilationRow, CompilationTable } from "../../server/protocol";
import { activatable, element, host, listen, withArrowKeys } from "./dom";
import type { ToCompilationView } from "./messages";

interface Pane {
  readonly table: CompilationTable;
  readonly scroller: HTMLElement;
  readonly nodes: readonly HTMLElement[];
}

let panes: Pane[] = [];

function paneOf(table: CompilationTable): Pane {
  const nodes = table.rows.map(({ cells, range, depth }, index) => {
    const row = element("tr", "", ...cells.map((text) => element("td", "", text)));
    if (depth) (row.firstElementChild as HTMLElement).style.paddingLeft = `${0.5 + depth * 0.9}em`;
    return activatable(row, () => host.postMessage({ type: "reveal", range }), index === 0 ? 0 : -1);
  });
  const head = element("thead", "", element("tr", "", ...table.columns.map((text) => element("th", "", text))));
  const body = withArrowKeys(element("tbody", "", ...nodes), "tr");
  return {
    table,
    nodes,
    scroller: element(
      "div",
      "scroller",
      element("table", "", head, body),
      table.note && element("p", "note", table.note),
    ),
  };
}

function show(tables: readonly CompilationTable[]): void {
  const scrolled = panes.map(({ scroller }) => scroller.scrollTop);
  panes = tables.map(paneOf);
  const sections = panes.map(({ table, scroller }) =>
    element("section", table.id, element("h2", "", table.title), scroller),
  );
  document.body.replaceChildren(
    ...(sections.length > 0 ? sections : [element("p", "note", "Open a PL/0 or P program to see how it compiles.")]),
  );
  for (const [index, { scroller }] of panes.entries()) scroller.scrollTop = scrolled[index] ?? 0;
}

type Point = SourceRange["start"];
const isAtOrBefore = (a: Point, b: Point) => a.line < b.line || (a.line === b.line && a.character <= b.character);
const holds = (outer: SourceRange, inner: SourceRange) =>
  isAtOrBefore(outer.start, inner.start) && isAtOrBefore(inner.end, outer.end);

/** The rows of the cursor's line are lit, and the narrowest at the cursor stands out among them. */
function light(cursor: SourceRange): void {
  const isEmpty = isAtOrBefore(cursor.end, cursor.start);
  const isLit = ({ range }: CompilationRow) =>
    isEmpty ? range.start.line === cursor.start.line : holds(cursor, range);
  for (const { table, scroller, nodes } of panes) {
    let exact: CompilationRow | undefined;
    for (const row of table.rows)
      if (holds(row.range, cursor) && (!exact || holds(exact.range, row.range))) exact = row;
    for (const [index, row] of table.rows.entries())
      nodes[index]?.setAttribute("class", row === exact ? "lit exact" : isLit(row) ? "lit" : "");
    const first = scroller.querySelector<HTMLElement>(".exact") ?? scroller.querySelector<HTMLElement>(".lit");
    const top = (first?.offsetTop ?? 0) - scroller.scrollTop;
    if (first && (top < 24 || top > scroller.clientHeight - 24))
      scroller.scrollTop = first.offsetTop - scroller.clientHeight / 2;
  }
}

listen((message: ToCompilationView) => (message.type === "tables" ? show(message.tables) : light(message.range)));
