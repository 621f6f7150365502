// Show Compilation's page.
import type { SourceRange } from "../../../debug-adapter/custom-requests";
import type { CompilationRow, CompilationTable } from "../../../server/protocol";
import { activatable, element, labelled, listen, region, send, withArrowKeys } from "./dom";
import type { CompilationViewState, ToCompilationView } from "./messages";

interface Pane {
  readonly table: CompilationTable;
  readonly scroller: HTMLElement;
  readonly nodes: readonly HTMLElement[];
}

const bar = region("bar", "Panes to show");
const grid = element("main", "");
const status = element("p", "status");
status.setAttribute("role", "status");
document.body.append(bar, grid, status);

let panes: Pane[] = [];

function paneOf(table: CompilationTable, lineColours: CompilationViewState["lineColours"]): Pane {
  const nodes = table.rows.map(({ cells, range, depth }, index) => {
    const row = element("tr", "", ...cells.map((text) => element("td", "", text)));
    if (depth) (row.firstElementChild as HTMLElement).style.paddingLeft = `${0.5 + depth * 0.9}em`;
    if (table.id === "code") row.style.setProperty("--line-colour", lineColours[range.start.line] ?? "");
    return activatable(row, `${table.id}${index}`, () => send({ type: "reveal", range }), index === 0);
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

function button(type: "toggle" | "copy", { id }: CompilationTable, text: string): HTMLButtonElement {
  const node = element("button", type, text);
  node.dataset.key = `${type} ${id}`;
  node.addEventListener("click", () => send({ type, pane: id }));
  return node;
}

function show({ tables, isStale, hidden, lineColours }: CompilationViewState): void {
  const scrolled = new Map(panes.map(({ table, scroller }) => [table.id, scroller.scrollTop]));
  const focused = document.hasFocus() && (document.activeElement as HTMLElement | null)?.dataset.key;
  panes = tables.filter(({ id }) => !hidden.includes(id)).map((table) => paneOf(table, lineColours));
  const toggles = tables.map((table) => {
    const node = button("toggle", table, table.title.replace(/ \(.*/, ""));
    node.setAttribute("aria-pressed", `${!hidden.includes(table.id)}`);
    return node;
  });
  const sections = panes.map(({ table, scroller }) => {
    const copy = labelled(button("copy", table, "Copy"), `Copy ${table.title} in the course's format`);
    return element("section", table.id, element("header", "", element("h2", "", table.title), copy), scroller);
  });
  status.textContent =
    tables.length === 0
      ? "Open a PL/0 or P program to see how it compiles."
      : isStale
        ? "The text has an error. These are its last good tables."
        : "";
  bar.replaceChildren(...toggles);
  grid.replaceChildren(...sections);
  grid.classList.toggle("stale", isStale);
  for (const { table, scroller } of panes) scroller.scrollTop = scrolled.get(table.id) ?? 0;
  if (focused) document.querySelector<HTMLElement>(`[data-key="${focused}"]`)?.focus({ preventScroll: true });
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

listen((message: ToCompilationView) => (message.type === "tables" ? show(message) : light(message.range)));
