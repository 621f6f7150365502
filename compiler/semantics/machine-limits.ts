// What a program needs that its machine cannot do.
import { Op } from "../../machine/instructions";
import { hasResultCell } from "../../machine/models";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { ResolvedProgram } from "./resolver";

export function checkMachine(program: ResolvedProgram, reporter: Reporter): void {
  refuseResults(program, reporter);
  refuseInput(program, reporter);
}

function refuseInput({ model, tokens, dialect }: ResolvedProgram, reporter: Reporter): void {
  if (model.encodings.has(Op.Read) || model.encodings.has(Op.ReadInto)) return;
  // A P program starts by reading its parameters.
  let index = 0;
  while (dialect.language !== "p" && index < tokens.count && tokens.role(index) !== "read") index++;
  const message = `The ${model.name} machine has no instruction that reads. Assign a value, or choose another machine.`;
  if (index < tokens.count) reporter.error(Code.NoInput, tokens.span(index), message);
}

/** A procedure's result needs a cell in its record, which not every machine has. */
function refuseResults({ tokens, scopes, model }: ResolvedProgram, reporter: Reporter): void {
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
