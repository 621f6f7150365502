// The labels of a `case` are constants, and no value may have two.
import type { Span } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Bounds, If } from "../syntax/tree";
import { constantIn } from "./layout";

interface Label extends Span {
  readonly first: number;
  readonly last: number;
}

/** The names in the labels must have been resolved. */
export function checkLabels({ branches }: If, reporter: Reporter): void {
  const labels = branches.flatMap(({ arm }) => arm?.labels ?? []).flatMap((each) => valuesOf(each, reporter) ?? []);
  let highest: Label | undefined;
  for (const label of labels.sort((a, b) => a.first - b.first)) {
    if (highest && label.first <= highest.last) {
      const [earlier, later] = highest.start < label.start ? [highest, label] : [label, highest];
      const related = { start: earlier.start, end: earlier.end, message: "The first label for it." };
      reporter.error(Code.BadLabel, later, `The value ${label.first} already has a label.`, { related });
    }
    if (!highest || label.last > highest.last) highest = label;
  }
}

function valuesOf({ low, high }: Bounds, reporter: Reporter): Label | undefined {
  const span = { start: (low ?? high).start, end: high.end };
  const last = constantIn(high, "A label", reporter);
  const first = low ? constantIn(low, "A label", reporter) : last;
  if (first === undefined || last === undefined) return undefined;
  if (first <= last) return { ...span, first, last };
  reporter.error(Code.BadLabel, span, "This range holds no value. Write the smaller end first.");
  return undefined;
}
