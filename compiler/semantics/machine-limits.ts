// What a program needs that its machine cannot do.
import { Op } from "../../machine/instructions";
import { DEFAULT_STACK_CELLS, MAX_STACK_CELLS } from "../../machine/memory";
import { hasResultCell } from "../../machine/models";
import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import type { ResolvedProgram } from "./resolver";

export function checkMachine(program: ResolvedProgram, stackCells: number | undefined, reporter: Reporter): void {
  refuseLargeRecords(program, stackCells, reporter);
  refuseResults(program, reporter);
  refuseInput(program, reporter);
}

/** A record that could never be allocated is refused now, and not when the run reaches it. */
function refuseLargeRecords(
  { scopes, model }: ResolvedProgram,
  stackCells: number | undefined,
  reporter: Reporter,
): void {
  const room = stackCells ?? model.memoryCells ?? DEFAULT_STACK_CELLS;
  for (const scope of scopes) {
    if (scope.cells === scope.variables.length) continue;
    const below = scope.chain().reduce((sum, { cells }) => sum + model.header.length + cells, 0) - scope.cells;
    const array = scope.variables.find((each) => each.cells > 2 && below + each.slot + each.cells > room);
    if (!array) continue;
    const advice = array.cells <= MAX_STACK_CELLS ? "Make it smaller, or raise stackCells." : "Make it smaller.";
    const message = `${quote(array.name)} has ${BigInt(Math.min(array.cells, Number.MAX_VALUE))} elements, and does not fit a stack of ${room} cells. ${advice}`;
    reporter.error(Code.ArrayTooLarge, array.declaration, message);
    return;
  }
}

function refuseInput({ model, tokens, dialect }: ResolvedProgram, reporter: Reporter): void {
  if (model.encodings.has(Op.Read) || model.encodings.has(Op.ReadInto)) return;
  // A P program starts by reading its parameters.
  let index = 0;
  while (dialect.language !== "p" && index < tokens.count && !/^read(?:ln)?$/.test(tokens.role(index))) index++;
  const message = `The ${model.name} machine has no instruction that reads. Assign a value, or choose another machine.`;
  if (index < tokens.count) reporter.error(Code.NoInput, tokens.span(index), message);
}

/** A procedure's result needs a cell in its record, which not every machine has. */
function refuseResults({ tokens, scopes, model }: ResolvedProgram, reporter: Reporter): void {
  if (hasResultCell(model)) return;
  const message = `The ${model.name} machine has no cell for a result. Choose the pm0 or register machine.`;
  const returning = scopes.find(({ owner, returnsValue }) => owner && returnsValue);
  const use = scopes.flatMap(({ calls }) => calls).find(({ usesResult }) => usesResult);
  if (returning?.owner?.node.result) reporter.error(Code.NoResultCell, returning.owner.declaration, message);
  else if (returning) {
    let index = tokens.indexFrom(returning.block.body.start);
    while (index < tokens.count && tokens.role(index) !== "return") index++;
    reporter.error(Code.NoResultCell, tokens.span(index), message);
  } else if (use) reporter.error(Code.NoResultCell, use, message);
}
