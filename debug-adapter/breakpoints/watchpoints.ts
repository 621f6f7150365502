// Traps on what instructions do, wherever they are: the use of one cell, overflow, and unassigned reads.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { canOverflow, compute, dividesByZero, overflows } from "../../machine/arithmetic";
import { type Instruction, Op, writesVariable } from "../../machine/instructions";
import type { Debuggee } from "../program/debuggee";
import type { PendingStore } from "../program/expressions";
import type { Watched } from "./data";
import type { Trap } from "./traps";

function addressesWhere(
  { executable }: Debuggee,
  matches: (instruction: Instruction, address: number) => boolean,
): number[] {
  return executable.code.flatMap((instruction, address) => (matches(instruction, address) ? address : []));
}

export function watchpoint(debuggee: Debuggee, watched: Watched, access: DebugProtocol.DataBreakpointAccessType) {
  const { machine, executable } = debuggee;
  const { name, scope, bp, offset, activation } = watched;
  const isWatched = (op: Op) => (op === Op.Load ? access !== "write" : writesVariable(op) && access !== "read");
  const isAnyRecord = activation === undefined && scope !== undefined;
  const record = () => (isAnyRecord ? machine.base(machine.instruction?.l ?? 0) : bp);
  const pending = (): PendingStore | undefined => {
    const value = machine.pendingValue;
    return value === undefined ? undefined : { cell: record() + offset, value };
  };
  return {
    addresses: addressesWhere(debuggee, ({ op, m }, address) => {
      const origin = executable.origins[address];
      const owner = origin?.symbol?.scope ?? (isAnyRecord ? origin?.scope : undefined);
      return isWatched(op) && (scope && owner ? owner === scope && m === offset : true);
    }),
    home: { scope, record },
    pending,
    test: (): boolean => {
      const { op, l = 0, m = 0 } = machine.instruction ?? {};
      if (op === Op.ReadInto && !pending()) return false;
      if (machine.base(l) + m !== record() + offset) return false;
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
      test: () => !dividesByZero(next().op, operation()[2]) && overflows(...operation()),
      describe: () => `Integer overflow: the result does not fit 32 bits, and wraps to ${compute(...operation())}.`,
    };
  }
  if (filter !== "unassigned") return undefined;
  return {
    id,
    kind: "exception",
    addresses: addressesWhere(
      debuggee,
      ({ op }, address) => op === Op.Load && variableAt(address)?.isParameter === false,
    ),
    test: () => {
      const variable = variableAt(machine.pc);
      return variable !== undefined && !debuggee.isAssigned(variable, machine.base(next().l) + next().m);
    },
    describe: () => `'${variableAt(machine.pc)?.name}' is read, but this activation has not assigned it.`,
  };
}
