// Where a running program keeps its variables.

import { offsetOf, type Scope, type VariableSymbol } from "../compiler";
import type { State } from "../machine/state";

/** The cell of a variable as seen from a record of `scope`, found along the static links in memory. */
export function cellOf(state: State, variable: VariableSymbol, scope: Scope, bp: number): number {
  return state.base(scope.level - variable.scope.level, bp) + offsetOf(variable, state.model);
}
