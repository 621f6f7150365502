// Where a value that is made from its own earlier ones began, so that nobody has to open every pass or every call.
import type { VariableSymbol } from "../../../compiler";
import { allOf } from "../../../machine/breakpoints";
import type { Work } from "../../../machine/history";
import { type Instruction, Op, takesInput, writesVariable } from "../../../machine/instructions";
import { cellOf, showValue } from "../../../tooling/values/records";
import { activationCellAt } from "../../breakpoints/data";
import type { Question } from "../../custom-requests";
import { callSitesOf, findLastWrite, storeSitesOf } from "../../execution/last-write";
import { Sightings, searchBack } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { frameTitleOf } from "../cells";
import { contains, statementOf } from "../operands";
import { isLoop } from "./control-flow";
import { variableOf } from "./other-variables";
import type { Shown } from "./shown";

const MAX_ROWS = 3;
/** These rows are only shortcuts, so no more instructions than this are searched for them. */
const REACH = 2 ** 23;

/** For the store that is the next instruction. */
export function* earlierValuesOf(debuggee: Debuggee, operands: readonly Question[], shown: Shown): Work<Question[]> {
  const { steps } = debuggee.machine;
  const first = yield* firstValuesOf(debuggee, operands, shown);
  yield* debuggee.history.seek(steps);
  return [...first, ...(yield* deeperValuesOf(debuggee, shown))];
}

/** Gives up a search back once it is out of reach. */
function* nearby<Result>({ machine }: Debuggee, search: Work<Result>): Work<Result | undefined> {
  const limit = machine.steps - REACH;
  for (;;) {
    const { done, value } = search.next();
    if (done) return value;
    if (machine.steps < limit) return undefined;
    yield;
  }
}

const range = (start: number, end: number) => Array.from({ length: end - start }, (_, index) => start + index);

/** The variable whose value an instruction loads. Loading a reference yields only an address. */
function loadedAt(debuggee: Debuggee, address: number): VariableSymbol[] {
  const [op, variable] = [debuggee.executable.code[address]?.op, variableOf(debuggee, address)];
  return variable && (op === Op.LoadIndirect || (op === Op.Load && !variable.isReference)) ? [variable] : [];
}

/** The variables that a statement has loaded when it gets to an instruction. */
const loadedFor = (debuggee: Debuggee, address: number): VariableSymbol[] =>
  range(statementOf(debuggee, address).start, address).flatMap((each) => loadedAt(debuggee, each));

const storesInput = ({ executable: { code } }: Debuggee, store: number): boolean =>
  [store, store - 1].some((address) => takesInput(code[address]?.op ?? Op.Invalid));

const isUpdate = (debuggee: Debuggee, store: number): boolean =>
  loadedFor(debuggee, store).includes(variableOf(debuggee, store) as VariableSymbol);

/**
 * If the next instruction stores what comes from the variable's own past: what it and its loop started with, and
 * what the other statements that change them did last.
 */
function* firstValuesOf(debuggee: Debuggee, operands: readonly Question[], shown: Shown): Work<Question[]> {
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
    const isOwn = isOwnOperand && cell === usedCell;
    const isInCall = (store: number) => debuggee.executable.origins[store]?.scope !== scope;
    const ignores = (store: number) =>
      isOwn ? isUpdate(debuggee, store) : loop?.stores.has(store) || (isInCall(store) && isUpdate(debuggee, store));
    const valueAfter = function* (word: string, moment: number): Work<Question> {
      yield* history.seek(moment);
      const value = showValue(machine.cell(cell), (carried.get(cell) ?? stored).type);
      return { label: `${word}, ${target.name} = ${value}`, steps: moment, cell };
    };
    yield* history.seek(steps);
    // The last store is an operand's row already, and on a first pass it gave the first value.
    if ((yield* nearby(debuggee, findLastWrite(debuggee, target, steps))) !== "store" || !ignores(machine.pc)) continue;
    const others = storeSitesOf(debuggee, target).filter(({ address }) => address !== pc && address !== machine.pc);
    const alongside = new Sightings(
      others.flatMap((site) => (ignores(site.address) ? { ...site, subject: site.address } : [])),
    );
    const search = findLastWrite(debuggee, target, machine.steps, machine.steps, { ignores, alongside });
    const first = yield* nearby(debuggee, search);
    const start = machine.steps;
    const isInput = first === "store" && storesInput(debuggee, machine.pc);
    if (first && (isOwn || !isInput))
      questions.push(yield* valueAfter("at first", typeof first === "string" ? start + 1 : start));
    for (const change of alongside.since(start).slice(0, MAX_ROWS))
      questions.push(yield* valueAfter("earlier", change.steps + 1));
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
    const isComputed = storesTo(variable).some((address) => !storesInput(debuggee, address));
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
function* deeperValuesOf(debuggee: Debuggee, shown: Shown): Work<Question[]> {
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
  const start = callSitesOf(debuggee, { scope, bp, activation: machine.activationAt(bp) });
  yield* nearby(debuggee, searchBack(debuggee, start, sightings));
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
