import { spanOf } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { Expression, If } from "../syntax/tree";
import { constantIn } from "./layout";

/** The labels of a `case` are constants, and all differ. Their names must have been resolved. */
export function checkLabels({ branches }: If, reporter: Reporter): void {
  const seen = new Map<number, Expression>();
  for (const label of branches.flatMap(({ arm }) => arm?.labels ?? [])) {
    const value = constantIn(label, "A label", reporter);
    if (value === undefined) continue;
    const first = seen.get(value);
    const related = first && { ...spanOf(first), message: "The first label for it." };
    if (first) reporter.error(Code.RepeatedLabel, label, `The value ${value} already has a label.`, { related });
    else seen.set(value, label);
  }
}
