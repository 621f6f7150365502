// Traps on what instructions do, wherever they are: the use of one cell, overflow, and unassigned reads.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { canOverflow, compute, dividesByZero, overflows } from "../machine/arithmetic";
import { type Instruction, Op } from "../machine/instructions";
import type { Debuggee } from "./debuggee";
import type { PendingStore } from "./expressions";
import type { Trap } from "./traps";

/** A cell of one activation. A later record in the same place is another one. */
export interface Datum {
  readonly name: string;
  readonly bp: number;
  readonly activation: number;
  readonly offset: number;
  /** Its block's index among the scopes, or -1. */
  readonly scope: number;
}

export const dataIdOf = ({ bp, activation, offset, scope, name }: Datum): string =>
  [bp, activation, offset, scope, name].join(" ");

export function datumOf(dataId: string): Datum | undefined {
  const [, bp, activation, offset, scope, name] = /^(\d+) (-?\d+) (\d+) (-?\d+) (.*)$/.exec(dataId) ?? [];
  return name === undefined
    ? undefined
    : { name, bp: Number(bp), activation: Number(activation), offset: Number(offset), scope: Number(scope) };
}

function addressesWhere(
  { executable }: Debuggee,
  matches: (instruction: Instruction, address: number) => boolean,
): number[] {
  return executable.code.flatMap((instruction, address) => (matches(instruction, address) ? address : []));
}

export function watchpoint(debuggee: Debuggee, datum: Datum, access: DebugProtocol.DataBreakpointAccessType) {
  const { machine, executable, file } = debuggee;
  const scope = file.analysis?.scopes[datum.scope];
  const cell = datum.bp + datum.offset;
  const ops = access === "read" ? [Op.Load] : access === "write" ? [Op.Store] : [Op.Load, Op.Store];
  const pending = (): PendingStore | undefined => {
    const { instruction } = machine;
    return instruction?.op === Op.Store ? { cell, value: machine.firstOperand(instruction) } : undefined;
  };
  return {
    addresses: addressesWhere(debuggee, ({ op, m }, address) => {
      const named = executable.origins[address]?.symbol;
      return ops.includes(op) && (scope && named ? named.scope === scope && m === datum.offset : true);
    }),
    pending,
    test: (): boolean => {
      const { l, m } = machine.instruction as Instruction;
      return machine.base(l) + m === cell && machine.activationAt(datum.bp) === datum.activation;
    },
    describe: (): string => {
      const store = pending();
      if (!store) return `${datum.name} is read here.`;
      const isChange = machine.isAssigned(cell) && machine.cell(cell) !== store.value;
      return `${datum.name} is set to ${store.value} here${isChange ? `, from ${machine.cell(cell)}` : ""}.`;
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
