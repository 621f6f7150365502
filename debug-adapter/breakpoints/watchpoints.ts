// Traps on what instructions do, wherever they are: the use of one cell, overflow, and unassigned reads.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { canOverflow, compute, dividesByZero, overflows } from "../../machine/arithmetic";
import { type Instruction, isIndirect, Op, readsVariable, writesVariable } from "../../machine/instructions";
import type { Debuggee } from "../program/debuggee";
import type { PendingStore } from "../program/expressions";
import type { ConditionContext } from "../program/watch-terms";
import type { WatchedCell } from "./data";
import type { Trap, TrapCondition } from "./traps";
import { watchedRecordAt } from "./watched-record";

function addressesWhere(
  { executable }: Debuggee,
  matches: (instruction: Instruction, address: number) => boolean,
): number[] {
  return executable.code.flatMap((instruction, address) => (matches(instruction, address) ? address : []));
}

export function watchpoint(debuggee: Debuggee, watched: WatchedCell, access: DebugProtocol.DataBreakpointAccessType) {
  const { machine, executable } = debuggee;
  const { name, scope, bp, offset, activation } = watched;
  const isWatched = (op: Op) => (readsVariable(op) ? access !== "write" : writesVariable(op) && access !== "read");
  const isAnyRecord = activation === undefined && scope !== undefined;
  const variable = scope?.variableAt(offset - machine.model.header.length);
  const record = () => {
    if (!isAnyRecord) return bp;
    const { op = Op.Invalid, l = 0 } = machine.instruction ?? {};
    const frame = isIndirect(op) ? debuggee.ownerOf(machine.usedCell)?.frame : undefined;
    return !isIndirect(op) ? machine.base(l) : frame?.scope === scope ? frame.bp : Number.NaN;
  };
  const pending = (): PendingStore | undefined => {
    const value = machine.pendingValue;
    return value === undefined ? undefined : { cell: record() + offset, value };
  };
  const conditionAt = (address: number): TrapCondition | undefined =>
    executable.code[address]?.op === Op.ReadInto ? undefined : watchedRecordAt(debuggee, watched, address).isUsed;
  const contextAt = (address: number): ConditionContext => {
    const { op } = executable.code[address] as Instruction;
    return {
      index: watchedRecordAt(debuggee, watched, address).index,
      pending: op === Op.Store ? "firstOperand" : op === Op.StoreIndirect ? "secondOperand" : undefined,
    };
  };
  return {
    conditionAt,
    addresses: addressesWhere(debuggee, ({ op, m }, address) => {
      const origin = executable.origins[address];
      const symbol = origin?.symbol;
      // Through a reference it may be any variable that is passed so.
      if (isIndirect(op))
        return (
          isWatched(op) &&
          (!variable || symbol === variable || (variable.isShared && symbol?.kind === "variable" && symbol.isReference))
        );
      const owner =
        (symbol?.kind === "procedure" ? symbol.inner : symbol?.scope) ?? (isAnyRecord ? origin?.scope : undefined);
      return isWatched(op) && (scope && owner ? owner === scope && m === offset : true);
    }),
    home: { scope, record, contextAt },
    pending,
    test: (): boolean => {
      if (machine.instruction?.op === Op.ReadInto && !pending()) return false;
      if (machine.usedCell !== record() + offset) return false;
      return activation === undefined || machine.activationAt(bp) === activation;
    },
    describe: (): string => {
      const store = pending();
      if (!store) return `${name} is read here.`;
      const isChange = machine.isAssigned(store.cell) && machine.cell(store.cell) !== store.value;
      return `${name} is set to ${store.value} here${isChange ? `, from ${machine.cell(store.cell)}` : ""}.`;
    },
  };
}

export const EXCEPTION_FILTERS = [
  { filter: "overflow", label: "Integer overflow", description: "Stop before a result wraps around." },
  {
    filter: "unassigned",
    label: "Unassigned variable",
    description: "Stop before reading a variable that this activation has not assigned.",
  },
];

export function exceptionTrap(debuggee: Debuggee, filter: string, id: number): Trap | undefined {
  const { machine, executable } = debuggee;
  const next = () => machine.instruction as Instruction;
  const operation = () => [next().op, machine.firstOperand(next()), machine.secondOperand(next())] as const;
  const variableAt = (address: number) => {
    const symbol = executable.origins[address]?.symbol;
    return symbol?.kind === "variable" ? symbol : undefined;
  };
  if (filter === "overflow") {
    return {
      id,
      kind: "exception",
      addresses: addressesWhere(debuggee, ({ op }) => canOverflow(op)),
      conditionAt: () => ({ when: "overflows" }),
      test: () => !dividesByZero(next().op, operation()[2]) && overflows(...operation()),
      describe: () => `Integer overflow: the result does not fit 32 bits, and wraps to ${compute(...operation())}.`,
    };
  }
  if (filter !== "unassigned") return undefined;
  // P starts every variable at 0.
  const isStrict = !debuggee.file.settings.dialect.traits.implicitVariables;
  return {
    id,
    kind: "exception",
    conditionAt: () => ({ when: isStrict ? "unassigned" : 0 }),
    addresses: addressesWhere(debuggee, ({ op }, address) =>
      op === Op.Load ? variableAt(address)?.isParameter === false : op === Op.LoadIndirect && !!variableAt(address),
    ),
    test: () => {
      const variable = variableAt(machine.pc);
      return variable !== undefined && !debuggee.isAssigned(variable, machine.usedCell);
    },
    describe: () =>
      `'${debuggee.ownerOf(machine.usedCell)?.name ?? variableAt(machine.pc)?.name}' is read, but this activation has not assigned it.`,
  };
}
