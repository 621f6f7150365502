import { printable } from "../../text/words";
import { type FileResult, failuresOf, statusOf, wasGraded } from "./results";

/** Without it, Excel does not read UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";
/** What a spreadsheet would take for a formula, a number or a date. */
const NOT_TEXT = /^\s*[=+\-@]|^[\d\s.,:/%e+-]+$/i;

export function textCell(text: string): string {
  const line = printable(text.replace(/\s*\n\s*/g, " "));
  return `"${NOT_TEXT.test(line) ? "'" : ""}${line.replaceAll('"', '""')}"`;
}

export const csvText = (rows: readonly (readonly (string | number)[])[]): string =>
  BYTE_ORDER_MARK + rows.map((cells) => `${cells.join(",")}\r\n`).join("");

/** A skipped file has a row only if its owner would otherwise have none. */
export function csvReport(files: readonly FileResult[]): string {
  const graded = new Set(files.filter(wasGraded).map(({ owner }) => owner));
  const rows = files
    .filter((file) => wasGraded(file) || !graded.has(file.owner))
    .map((file) => {
      const failures = failuresOf(file.cases);
      const message = file.whySkipped ?? failures[0]?.failure ?? "";
      const { length } = file.cases;
      return [textCell(file.path), statusOf(file), length - failures.length, length, textCell(message)];
    });
  return csvText([["file", "status", "passed", "cases", "message"], ...rows]);
}
