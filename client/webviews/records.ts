// The stack as cards, the newest on top.
import type { Picture, PictureCell, PictureRecord } from "../../debug-adapter/extensions";
import { HEADER_MEANINGS, type HeaderCell } from "../../machine/models";
import { activatable, element, host, labelled } from "./dom";

export function recordCards(picture: Picture): HTMLElement[] {
  return picture.records.flatMap((record, position) => [
    card(picture, record, position === 0),
    ...(record.foldedBelow > 0
      ? [
          element(
            "div",
            "fold",
            `${record.foldedBelow.toLocaleString("en")} more record${record.foldedBelow > 1 ? "s" : ""}`,
          ),
        ]
      : []),
  ]);
}

function card(picture: Picture, record: PictureRecord, isCurrent: boolean): HTMLElement {
  const { bp, name, level, cells, range, dynamicLink } = record;
  const boxes = (wanted: readonly PictureCell[]) =>
    wanted.flatMap((cell, at) => [
      ...(cell.index > (wanted[at - 1]?.index ?? cell.index) + 1 ? [element("div", "gap", "…")] : []),
      box(picture, cell),
    ]);
  const place = `${level === undefined ? "" : `level ${level} · `}line ${range.start.line + 1}`;
  const node = element(
    "div",
    ["record", isCurrent && "current", picture.route.length > 1 && picture.route.includes(bp) && "on-route"],
    element("div", "title", element("span", "name", name), element("span", "place", place)),
    element(
      "div",
      "cells",
      element("div", "header-cells", ...boxes(cells.filter(({ kind }) => kind === "header"))),
      element("div", "other-cells", ...boxes(cells.filter(({ kind }) => kind !== "header"))),
    ),
  );
  const variables = cells
    .filter(({ kind }) => kind === "variable")
    .map(({ label, value, isUnassigned }) => `${label} ${isUnassigned ? "unassigned" : value}`);
  const held = (link: HeaderCell) => cells.find(({ kind, label }) => kind === "header" && label === link)?.value;
  const links = dynamicLink > 0 ? [`static link to ${held("SL")}`, `dynamic link to ${held("DL")}`] : [];
  node.dataset.key = `${bp}`;
  node.setAttribute("role", "button");
  node.setAttribute(
    "aria-label",
    [`${name} at ${cells[0]?.address ?? picture.pointers.bp}`, ...links, ...variables].join(", "),
  );
  return activatable(node, () => host.postMessage({ type: "reveal", range }));
}

function box(
  { bp, targetCell, records, pointers: { sp } }: Picture,
  { index, address, kind, label, value, isUnassigned, isChanged, pointsAt }: PictureCell,
): HTMLElement {
  const pointers = [index === bp && "BP", address === sp && "SP"].filter(Boolean).join(" ");
  const meaning = kind === "header" ? HEADER_MEANINGS[label as HeaderCell] : kind === "operand" ? "operand" : label;
  const home = records.find(({ cells }) => cells.some((cell) => cell.index === pointsAt));
  const referent = home && `refers to ${home.cells.find((cell) => cell.index === pointsAt)?.label} of ${home.name}`;
  const node = labelled(
    element(
      "div",
      [
        "cell",
        kind,
        kind === "header" && label,
        isUnassigned && "unassigned",
        isChanged && "changed",
        index === targetCell && "target",
        pointsAt !== undefined && "reference",
      ],
      element(
        "span",
        "index",
        pointers && element("b", "pointer", pointers),
        !(pointers && address > 999) && `${address}`,
      ),
      element("span", "label", label || "\u00a0"),
      element("span", "value", `${value}${isUnassigned ? "?" : ""}`),
    ),
    [`Cell ${address}`, meaning, referent, isUnassigned && "not assigned yet", isChanged && "just changed"]
      .filter(Boolean)
      .join(", "),
  );
  node.dataset.cell = `${index}`;
  return node;
}
