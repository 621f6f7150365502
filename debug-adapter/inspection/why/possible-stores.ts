// Where some code could store if it ran: directly, through a reference, or in anything that it calls.
import {
  constantValue,
  type Element,
  type Expression,
  elementsOf,
  isPlace,
  nameOf,
  offsetOf,
  type Scope,
  type VariableSymbol,
  walk,
} from "../../../compiler";
import { allOf, type Term } from "../../../machine/breakpoints";
import type { Work } from "../../../machine/history";
import { type Instruction, Op, writesVariable } from "../../../machine/instructions";
import type { ActivationCell } from "../../breakpoints/data";
import type { Site } from "../../execution/search";
import type { Debuggee } from "../../program/debuggee";
import { indexAt } from "../../program/watch-terms";
import type { ControlFlow, Outcome } from "./control-flow";
import { Indexes, operation } from "./indexes";

/** A variable as an instruction names it: by the static links to its record, and its offset there. */
interface Destination {
  readonly levels: number;
  readonly offset: number;
  /** Machine code and a function's result have none. */
  readonly variable?: VariableSymbol | undefined;
  /** Without it, any element of an array. */
  readonly element?: Element | undefined;
}

interface Store {
  readonly address: number;
  readonly destination: Destination;
}

/** Machine code can call itself ever further out, and the summaries must stop growing. */
const MAX_MACHINE_LEVELS = 32;

export class PossibleStores {
  /** By where they start in the text. */
  private readonly elements = new Map<number, Element>();
  private readonly arguments = new Map<number, readonly Expression[]>();
  /** For each procedure's entry, what a call can store outside its own record. */
  private readonly summaries = new Map<number, Map<string, Destination>>();

  /** By address. */
  private stores: (readonly Store[])[] = [];
  private readonly skipped = new Map<Outcome, readonly Store[]>();

  private constructor(
    private readonly debuggee: Debuggee,
    private readonly flow: ControlFlow,
  ) {
    const main = debuggee.file.analysis?.main;
    if (!main) return;
    walk(main.block, (node) => {
      if (node.kind === "element") this.elements.set(node.start, node);
      if (node.kind === "call") this.arguments.set(node.start, node.args);
    });
  }

  static *of(debuggee: Debuggee, flow: ControlFlow): Work<PossibleStores> {
    const possible = new PossibleStores(debuggee, flow);
    yield* possible.summarise();
    possible.stores = debuggee.executable.code.map((_, address) =>
      possible.at(address).map((destination) => ({ address, destination })),
    );
    return possible;
  }

  /** The instructions that an outcome skips and that could store in a cell, and what must hold at the decision for that. */
  skippedBy(outcome: Outcome, target: ActivationCell): Site[] {
    const { origins, model } = this.debuggee.executable;
    const { start, statement } = outcome.decision;
    const scope = origins[start]?.scope;
    const all =
      this.skipped.get(outcome) ?? this.flow.skippedBy(outcome).flatMap((address) => this.stores[address] ?? []);
    this.skipped.set(outcome, all);
    const changed = new Set(all.map(({ destination }) => destination.variable));
    const hasAliases = [...changed].some((variable) => variable?.isReference);
    const isSteady = (variable: VariableSymbol) => !changed.has(variable) && !(hasAliases && variable.isShared);
    const counter = statement?.kind === "for" ? statement.counter.symbol : undefined;
    const isOnlyStepped = !!counter && all.filter(({ destination }) => destination.variable === counter).length === 1;
    const loop = statement?.kind === "for" && isOnlyStepped && !statement.step ? statement : undefined;
    const indexes = scope && new Indexes(scope, model, isSteady, loop);
    return all.flatMap(({ address, destination }) => {
      const when = this.hits(target, destination, scope, indexes);
      return when === 0 ? [] : { address, when };
    });
  }

  private *summarise(): Work {
    const { code } = this.debuggee.executable;
    const isMachineCode = !this.debuggee.file.analysis;
    const entries = code.flatMap(({ op, target }) => (op === Op.Call && code[target] ? target : []));
    const bodies = [...new Set(entries)]
      .sort((a, b) => a - b)
      .map((entry) => ({ entry, body: this.flow.reachableFrom(entry) }));
    for (let hasGrown = true; hasGrown; ) {
      hasGrown = false;
      for (const { entry, body } of bodies) {
        const summary = this.summaries.get(entry) ?? new Map<string, Destination>();
        const { size } = summary;
        for (const { levels, offset, variable, element } of body.flatMap((address) => this.at(address))) {
          if ((levels === 0 && !variable?.isReference) || (isMachineCode && levels > MAX_MACHINE_LEVELS)) continue;
          // Only a constant index means the same to the caller.
          const indexes = element?.indexes.map(constantValue);
          const fixed = indexes?.includes(undefined) ? undefined : element;
          summary.set(`${levels} ${offset} ${fixed && indexes}`, { levels, offset, variable, element: fixed });
        }
        this.summaries.set(entry, summary);
        hasGrown ||= summary.size > size;
        yield;
      }
    }
  }

  private at(address: number): Destination[] {
    const { code, origins, model } = this.debuggee.executable;
    const { op, l, m, target } = code[address] as Instruction;
    const { span, scope, symbol } = origins[address] ?? {};
    const variable = symbol?.kind === "variable" ? symbol : undefined;
    const named = (variable: VariableSymbol, element: Element | undefined): Destination => ({
      levels: (scope as Scope).level - variable.scope.level,
      offset: offsetOf(variable, model),
      variable,
      element,
    });
    if (op === Op.StoreIndirect) return variable && span ? [named(variable, this.elements.get(span.start))] : [];
    if (op !== Op.Call) return writesVariable(op) ? [{ levels: l, offset: m, variable }] : [];
    return [...(this.summaries.get(target)?.values() ?? [])].flatMap((inner) => {
      if (inner.levels > 0) return { ...inner, levels: inner.levels - 1 + l };
      const position = inner.variable?.scope.variables.indexOf(inner.variable) ?? -1;
      const argument = span && this.arguments.get(span.start)?.[position];
      if (!argument || !isPlace(argument)) return [];
      const passed = nameOf(argument).symbol as VariableSymbol;
      if (argument.kind === "element") return named(passed, argument);
      // A parameter may count the elements from another first index.
      const isAlike = inner.variable?.dimensions.every(({ low }, at) => low === passed.dimensions[at]?.low);
      return named(passed, isAlike ? inner.element : undefined);
    });
  }

  /** Whether a destination, seen from the current record of `scope`, is the target. */
  private hits(
    target: ActivationCell,
    { levels, offset, variable, element }: Destination,
    scope: Scope | undefined,
    indexes: Indexes | undefined,
  ): Term {
    const { machine } = this.debuggee;
    const owner = target.scope?.variableAt(target.offset - machine.model.header.length);
    const isPossible = variable?.isReference
      ? owner?.isShared
      : variable
        ? variable === owner
        : offset === target.offset && scope?.chain()[levels] === target.scope;
    if (!isPossible) return 0;

    const own: Term = ["index", levels, offset];
    const { dimensions = [], isReference = false } = variable ?? {};
    const cell = target.bp + target.offset;
    // How many cells into the variable the target is.
    const position: Term = isReference ? [Op.Subtract, cell, indexAt(machine, ["cell", own])] : target.offset - offset;
    const rows: Term = dimensions.length === 0 ? 1 : (dimensions[0]?.length ?? ["cell", ["index", levels, offset + 1]]);
    const size = operation(Op.Multiply, rows, elementsOf(dimensions.slice(1)));
    const isInside = isReference
      ? allOf([Op.GreaterEqual, position, 0], [Op.Less, position, size])
      : ([Op.Equal, ["index", levels, 0], target.bp] as const);
    const matches = dimensions.map(({ low, length = 1 }, at): Term => {
      const index = element?.indexes[at];
      const whole = operation(Op.Divide, position, elementsOf(dimensions.slice(at + 1)));
      const wanted = operation(Op.Add, at === 0 ? whole : operation(Op.Modulo, whole, length), low);
      return index && indexes ? indexes.couldBe(index, wanted) : 1;
    });
    return allOf(isInside, ...matches);
  }
}
