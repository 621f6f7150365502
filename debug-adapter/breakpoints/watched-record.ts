// Which record a data breakpoint means at an instruction, as terms that the machine can test at full speed.
import type { Scope } from "../../compiler";
import { allOf, anyOf, type Term } from "../../machine/breakpoints";
import { type Instruction, isIndirect, Op } from "../../machine/instructions";
import type { State } from "../../machine/state";
import type { Debuggee } from "../program/debuggee";
import { type ConditionContext, indexAt } from "../program/watch-terms";
import type { WatchedCell } from "./data";
import type { TrapCondition } from "./traps";

export interface WatchedRecord extends Pick<ConditionContext, "index"> {
  /** That the instruction uses the watched cell of this record. */
  readonly isUsed: TrapCondition;
}

const MAIN_BP = 1;

export function watchedRecordAt(debuggee: Debuggee, watched: WatchedCell, address: number): WatchedRecord {
  const { machine, executable } = debuggee;
  const { scope, bp, offset, activation } = watched;
  const { op, l, m } = executable.code[address] as Instruction;
  const { scope: user, symbol } = executable.origins[address] ?? {};
  const usesCell = (index: Term): Term => [Op.Equal, "usedCell", index];

  // An instruction that names the variable finds the record along the static links, whichever activation that is.
  const isNamed = symbol?.kind === "variable" && !symbol.isReference && symbol.scope === scope;
  if (activation === undefined && scope && user && (isNamed || !isIndirect(op))) {
    const links = isIndirect(op) ? user.level - scope.level : l;
    const index = (levels: number, at: number): Term => ["index", links + levels, at];
    return { index, isUsed: { when: isIndirect(op) ? usesCell(index(0, offset)) : Number(m === offset) } };
  }
  if (activation === undefined && scope?.parent) {
    const record: Term = [Op.Subtract, "usedCell", offset];
    const isUsed = { when: looksLikeRecordOf(debuggee, scope, record), isInexact: true };
    return { index: indexFrom(machine, record), isUsed };
  }
  const isSame: Term = activation === undefined ? 1 : [Op.Equal, ["mark", bp + machine.model.staticLink], activation];
  return { index: indexFrom(machine, bp), isUsed: { when: allOf(usesCell(bp + offset), isSame) } };
}

function indexFrom(state: State, record: Term): WatchedRecord["index"] {
  const index = (levels: number, offset: number): Term => {
    const base = levels === 0 ? record : indexAt(state, ["cell", index(levels - 1, state.model.staticLink)]);
    return typeof base === "number" ? base + offset : [Op.Add, base, offset];
  };
  return index;
}

/**
 * A reference does not say whose cell it leads to. But a record of a block returns to a call of that block, and its
 * static links lead to main. Other cells seldom look like that.
 */
function looksLikeRecordOf({ machine, executable }: Debuggee, scope: Scope, record: Term): Term {
  const index = indexFrom(machine, record);
  const callee: Term = ["callee", ["cell", index(0, machine.model.returnAddress)]];
  const entries = executable.code.flatMap(({ op, target }, address) =>
    op === Op.Call && executable.origins[address]?.symbol === scope.owner ? target : [],
  );
  const returnsToCall = [...new Set(entries)].map((entry): Term => [Op.Equal, callee, entry]);
  return allOf(anyOf(...returnsToCall), [Op.Equal, index(scope.level, 0), MAIN_BP]);
}
