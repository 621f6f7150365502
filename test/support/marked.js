import { presetNamed } from "../../compiler/dialects/presets";
import { Document } from "../../server/document";
import { applyEdits } from "../../text/spans";
import { settle } from "../../tooling/settings/settings";

/** A document from a text in which `|` marks the cursor. */
export function open(marked, dialect = "auto") {
  const text = marked.replace("|", "");
  const document = new Document(
    "file:///a",
    text,
    settle({ location: "a", text }, { explicit: { dialect: presetNamed(dialect) ?? dialect } }),
  );
  const position = document.lines.positionAt(Math.max(0, marked.indexOf("|")));
  return {
    document,
    position,
    range: { start: position, end: position },
    all: document.range({ start: 0, end: text.length }),
  };
}

/** The text after a list of edits or a workspace edit. */
export function edited(document, edits) {
  const list = edits.changes?.[document.uri] ?? edits;
  return applyEdits(
    document.text,
    list.map(({ range, newText }) => ({ ...document.span(range), text: newText })),
  );
}

/** The text with brackets around some ranges. */
export const bracketed = (document, ranges) =>
  edited(
    document,
    ranges.map((range) => ({ range, newText: `[${textOf(document, range)}]` })),
  );

export const textOf = (document, { start, end }) => document.text.slice(document.offset(start), document.offset(end));
