// Stores that a student may take for stores to a variable: to another of its name, or to a parameter that copied it.
import type { VariableSymbol } from "../../../compiler";
import { allOf, anyOf, type Term } from "../../../machine/breakpoints";
import { Op, writesVariable } from "../../../machine/instructions";
import { showValue } from "../../../tooling/values/records";
import type { ActivationCell } from "../../breakpoints/data";
import type { Site } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { indexAt } from "../../program/watch-terms";

export type Confusion = "namesake" | "copy";

export function variableOf({ executable }: Debuggee, address: number): VariableSymbol | undefined {
  const symbol = executable.origins[address]?.symbol;
  return symbol?.kind === "variable" ? symbol : undefined;
}

export function confusableStores(debuggee: Debuggee, target: ActivationCell): (Site & { subject: Confusion })[] {
  const { code, origins, decisions, model } = debuggee.executable;
  const variable = target.scope?.variableAt(target.offset - model.header.length);
  if (!variable) return [];
  // Nobody means a `for` loop to count in another block's variable.
  const counters = new Set(decisions.map(({ statement }) => statement?.kind === "for" && statement.counter.start));
  return code.flatMap(({ op, l }, address): (Site & { subject: Confusion })[] => {
    const other = writesVariable(op) ? variableOf(debuggee, address) : undefined;
    if (!other || other === variable || other.isReference || counters.has(origins[address]?.span.start ?? -1))
      return [];
    if (other.name === variable.name) return [{ address, when: 1, subject: "namesake" }];
    const when = isCopy(debuggee, other, l, variable, target.bp);
    return when === 0 ? [] : [{ address, when, subject: "copy" }];
  });
}

/** Whether a parameter, `levels` static links away, was given the variable. A function's result is its way out. */
function isCopy(
  { machine, executable }: Debuggee,
  parameter: VariableSymbol,
  levels: number,
  variable: VariableSymbol,
  bp: number,
): Term {
  const { scope } = parameter;
  if (!parameter.isParameter || scope.returnsValue) return 0;
  const { model, addresses } = machine;
  const header = (offset: number): Term => ["cell", ["index", levels, offset]];
  const isGlobal = variable.scope.level === 0;
  const passings = scope.callers.flatMap(({ call, caller }): Term[] => {
    const argument = call.args[scope.variables.indexOf(parameter)];
    if (argument?.kind !== "name" || argument.symbol !== variable || !(isGlobal || caller === variable.scope))
      return [];
    const address = executable.code.findIndex(
      ({ op }, at) => op === Op.Call && executable.origins[at]?.span.start === call.start,
    );
    const isFromRecord: Term = isGlobal ? 1 : [Op.Equal, indexAt(machine, header(model.dynamicLink)), bp];
    return [allOf([Op.Equal, header(model.returnAddress), addresses.ofCode(address + 1)], isFromRecord)];
  });
  return anyOf(...passings);
}

/** What the next instruction stores, and where. */
export function describeConfusion(debuggee: Debuggee, confusion: Confusion): string {
  const { pc, usedCell, pendingValue = 0 } = debuggee.machine;
  const { name, type, scope } = variableOf(debuggee, pc) as VariableSymbol;
  const stored = `${debuggee.ownerOf(usedCell)?.name ?? name} = ${showValue(pendingValue, type)}`;
  return `${confusion === "copy" ? "only its copy" : "another"} ${stored}, in ${scope.name}`;
}
