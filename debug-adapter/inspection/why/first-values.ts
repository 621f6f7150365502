// Where a value that is made from its own earlier ones began, so that nobody has to open every pass or every call.
import type { VariableSymbol } from "../../../compiler";
import { allOf } from "../../../machine/breakpoints";
import type { Work } from "../../../machine/history";
import { type Instruction, Op, takesInput, writesVariable } from "../../../machine/instructions";
import { cellOf, showValue } from "../../../tooling/values/records";
import { activationCellAt } from "../../breakpoints/data";
import type { Question } from "../../custom-requests";
import { callSitesOf, findLastWrite } from "../../execution/last-write";
import { Sightings, searchBack } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { frameTitleOf } from "../cells";
import { contains, statementOf } from "../operands";
import { isLoop } from "./control-flow";
import { variableOf } from "./other-variables";
import type { Shown } from "./shown";

const MAX_ROWS = 3;

const range = (start: number, end: number) => Array.from({ length: end - start }, (_, index) => start + index);

/** The variable whose value an instruction loads. Loading a reference yields only an address. */
function loadedAt(debuggee: Debuggee, address: number): VariableSymbol[] {
  const [op, variable] = [debuggee.executable.code[address]?.op, variableOf(debuggee, address)];
  return variable && (op === Op.LoadIndirect || (op === Op.Load && !variable.isReference)) ? [variable] : [];
}

/** The variables that a statement has loaded when it gets to an instruction. */
const loadedFor = (debuggee: Debuggee, address: number): VariableSymbol[] =>
  range(statementOf(debuggee, address).start, address).flatMap((each) => loadedAt(debuggee, each));

const isUpdate = (debuggee: Debuggee, store: number): boolean =>
  loadedFor(debuggee, store).includes(variableOf(debuggee, store) as VariableSymbol);

/** If the next instruction stores what comes from the variable's own past: what it and its loop started with. */
export function* firstValuesOf(debuggee: Debuggee, operands: readonly Question[], shown: Shown): Work<Question[]> {
  const { machine, history } = debuggee;
  const { steps, pc, usedCell, bp } = machine;
  const { scope } = debuggee.current;
  const stored = variableOf(debuggee, pc);
  if (!scope || !stored || shown.has("first", usedCell) || statementOf(debuggee).isStep) return [];
  const isOwnOperand = operands.some(({ cell }) => cell === usedCell);
  const loop = loopAround(debuggee, pc);
  if (!isOwnOperand && !loop?.feedsBack) return [];

  const carried = new Map((loop?.carried ?? []).map((variable) => [cellOf(machine, variable, scope, bp), variable]));
  const cells = [...new Set([...(isOwnOperand ? [usedCell] : []), ...carried.keys()])];
  const targets = cells.filter((cell) => !shown.has("first", cell)).map((cell) => activationCellAt(debuggee, cell));
  for (const cell of [usedCell, ...cells]) shown.add("first", cell);
  const questions: Question[] = [];
  for (const target of targets.flatMap((each) => each ?? []).slice(0, MAX_ROWS)) {
    const cell = target.bp + target.offset;
    const isIndirectly = !(isOwnOperand && cell === usedCell);
    const ignores = (store: number) => isUpdate(debuggee, store) || (isIndirectly && loop?.stores.has(store) === true);
    // On a first pass, the first value is an operand already.
    if ((yield* findLastWrite(debuggee, target, steps)) !== "store" || !ignores(machine.pc)) continue;
    const first = yield* findLastWrite(debuggee, target, machine.steps, machine.steps, { ignores });
    if (typeof first === "string") yield* history.seek(machine.steps + 1);
    const value = showValue(machine.cell(cell), (carried.get(cell) ?? stored).type);
    questions.push({ label: `at first, ${target.name} = ${value}`, steps: machine.steps, cell });
  }
  return questions;
}

/** The innermost loop around a store, and what it hands from pass to pass that matters to that store. */
function loopAround(debuggee: Debuggee, store: number) {
  const { code, origins, decisions } = debuggee.executable;
  const isIn = (address: number, { statement }: (typeof decisions)[number]) => {
    const span = origins[address]?.span;
    return statement !== undefined && span !== undefined && contains(statement, span);
  };
  const [loop] = decisions
    .filter((decision) => isLoop(decision) && isIn(store, decision))
    .sort((a, b) => (b.statement?.start ?? 0) - (a.statement?.start ?? 0));
  if (!loop) return undefined;
  const addresses = range(0, code.length).filter((address) => isIn(address, loop));
  const opAt = (address: number) => code[address]?.op ?? Op.Invalid;
  const stores = addresses.filter((address) => writesVariable(opAt(address)));
  const storesTo = (variable: VariableSymbol) => stores.filter((address) => variableOf(debuggee, address) === variable);
  const withSources = (variables: readonly VariableSymbol[]) => {
    const all = new Set(variables);
    for (const variable of all)
      for (const source of storesTo(variable).flatMap((address) => loadedFor(debuggee, address))) all.add(source);
    return [...all];
  };
  // A `for` loop's counter is stored before it is loaded, as is a variable that only one pass uses.
  const isCarried = (variable: VariableSymbol) => {
    const firstUse = addresses.find((address) => variableOf(debuggee, address) === variable) ?? -1;
    const isComputed = storesTo(variable).some(
      (address) => !takesInput(opAt(address)) && !takesInput(opAt(address - 1)),
    );
    return opAt(firstUse) === Op.Load && !variable.isReference && isComputed;
  };
  const [stored, used] = [variableOf(debuggee, store) as VariableSymbol, loadedFor(debuggee, store)];
  return {
    stores: new Set(stores),
    feedsBack: stored.dimensions.length === 0 && withSources(used).includes(stored),
    carried: withSources([...used, ...loadedFor(debuggee, loop.last)]).filter(isCarried),
  };
}

/** If the next instruction stores what comes from a recursive call: what other statements gave in the calls below. */
export function* deeperValuesOf(debuggee: Debuggee, shown: Shown): Work<Question[]> {
  const { machine, history, executable } = debuggee;
  const { code, origins } = executable;
  const { pc, bp, model, addresses } = machine;
  const { scope } = debuggee.current;
  const { m } = code[pc] as Instruction;
  const isSameStore = (address: number) =>
    code[address]?.op === Op.Store &&
    code[address].l === 0 &&
    code[address].m === m &&
    origins[address]?.scope === scope;
  if (!scope?.owner || !scope.isRecursive || !isSameStore(pc) || shown.has("deeper", scope.start)) return [];
  const isResult = m === 0;
  const recurs = range(statementOf(debuggee).start, pc).some(
    (address) => code[address]?.op === Op.Call && origins[address]?.symbol === scope.owner,
  );
  if (!isResult && !recurs) return [];

  shown.add("deeper", scope.start);
  // What a call from this very record gave is an operand already.
  const isFarBelow = allOf(
    [Op.Greater, ["index", 0, 0], bp],
    [Op.NotEqual, ["cell", ["index", 0, model.dynamicLink]], addresses.ofCell(bp)],
  );
  const others = range(0, code.length).filter((address) => address !== pc && isSameStore(address));
  if (others.length === 0) return [];
  const sightings = new Sightings(others.map((address) => ({ address, when: isFarBelow, subject: address })));
  yield* searchBack(debuggee, callSitesOf(debuggee, { scope, bp, activation: machine.activationAt(bp) }), sightings);
  const questions: Question[] = [];
  for (const { steps } of sightings.since(machine.steps).slice(0, MAX_ROWS)) {
    yield* history.seek(steps);
    const variable = variableOf(debuggee, machine.pc);
    const value = showValue(machine.pendingValue ?? 0, variable?.type ?? scope.owner.node.result ?? "integer");
    const call = frameTitleOf(debuggee, debuggee.frameAt(0));
    questions.push({ label: `deeper, ${variable ? `in ${call}, ${variable.name}` : call} = ${value}`, steps });
  }
  return questions;
}
