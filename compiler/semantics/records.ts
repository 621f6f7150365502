// Where a running program keeps its variables.
import type { State } from "../../machine/state";
import { offsetOf } from "../codegen/generator";
import type { Scope, VariableSymbol } from "./scopes";

/** The cell of a variable as seen from a record of `scope`, found along the static links in memory. */
export function cellOf(state: State, variable: VariableSymbol, scope: Scope, bp: number): number {
  return state.base(scope.level - variable.scope.level, bp) + offsetOf(variable, state.model);
}
