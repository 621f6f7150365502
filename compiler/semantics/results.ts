import { hasResultCell } from "../../machine/models";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { ResolvedProgram } from "./resolver";

/** A procedure's result needs a cell in its record, which not every machine has. */
export function refuseResults({ tokens, scopes, model }: ResolvedProgram, reporter: Reporter): void {
  if (hasResultCell(model)) return;
  const message = `The ${model.name} machine has no cell for a result. Choose the pm0 or register machine.`;
  const returning = scopes.find(({ owner, returnsValue }) => owner && returnsValue);
  const use = scopes.flatMap(({ calls }) => calls).find(({ usesResult }) => usesResult);
  if (returning) {
    let index = tokens.indexFrom(returning.block.body.start);
    while (index < tokens.count && tokens.role(index) !== "return") index++;
    reporter.error(Code.NoResultCell, tokens.span(index), message);
  } else if (use) reporter.error(Code.NoResultCell, use, message);
}
