// The Variables view: all that a frame can see, the same by static link, its raw cells, and the registers.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { describeScope, kindOf, offsetOf, type Scope, type Type, type VariableSymbol } from "../../compiler";
import { TRACED_REGISTERS } from "../../machine/formats/trace";
import { HEADER_MEANINGS, type HeaderCell } from "../../machine/models";
import { quote } from "../../text/words";
import { rowOf, type Storage, showValue, storageOf } from "../../tooling/values/records";
import { lookUpWatched, watchNameOf } from "../../tooling/values/watch";
import { type ActivationCell, activationCellAt } from "../breakpoints/data";
import type { Question } from "../custom-requests";
import type { Controller } from "../execution/controller";
import { Refusal } from "../host";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { BoundWatch, storedText } from "../program/expressions";
import { cellAt } from "./cells";
import { newValueOf } from "./new-value";
import { type ElementRange, pageOf, splitRange } from "./ranges";

interface Row {
  readonly name: string;
  readonly value: string;
  readonly evaluateName?: string | undefined;
  readonly type?: string | undefined;
  /** Unset for what is not a cell of the stack. */
  readonly target?: ActivationCell | undefined;
  readonly isReadOnly?: boolean;
  readonly isVisible?: boolean;
  /** Set for an array, or a row of one. */
  readonly array?: ArrayView | undefined;
}

interface ArrayView {
  readonly variable: VariableSymbol;
  readonly storage: Storage;
  /** The expression for it. */
  readonly path: string | undefined;
  /** Set if it is only a part. */
  readonly range?: ElementRange;
}

const rangeOf = ({ range, storage }: ArrayView): ElementRange =>
  range ?? { start: 0, length: storage.dimensions[0]?.length ?? 0 };

interface Container {
  readonly frame: SourceFrame;
  readonly array?: ArrayView;
  /** An array makes only the rows that are asked for. */
  rows(start?: number, count?: number): Row[];
}

const MAX_RECORD_ROWS = 1000;

export class Variables {
  private readonly containers = new Map<number, Container>();
  private lastReference = 0;
  private readonly debuggee: Debuggee;

  constructor(
    private readonly controller: Controller,
    private readonly showsTypes: boolean,
  ) {
    this.debuggee = controller.debuggee;
  }

  /** References last only while the program stands still. */
  forget(): void {
    this.containers.clear();
  }

  scopes(depth: number): DebugProtocol.Scope[] {
    const frame = this.debuggee.frameAt(depth);
    const scope = (name: string, rows: () => Row[], presentationHint?: string): DebugProtocol.Scope => ({
      name,
      variablesReference: this.remember({ frame, rows }),
      expensive: false,
      presentationHint,
    });
    const chain = this.debuggee.staticChain(frame);
    const result = () => (depth === 0 ? this.returnedRows() : []);
    const rowsOf = (outer: (typeof chain)[number]) =>
      outer.scope.variables.map((variable) => this.variableRow(variable, outer.bp, frame));
    const visible = () => [...result(), ...chain.flatMap(rowsOf).filter(({ isVisible }) => isVisible)];
    // An editor opens the first scope and no other, so that one must have the values.
    const hasValues = result().length > 0 || chain.some((outer) => outer.scope.variables.length > 0);
    const named = (hasValues ? chain : []).map((outer, links) => {
      const name = !outer.scope.parent ? "Globals" : links === 0 ? "Locals" : outer.scope.name;
      return scope(
        name,
        () => [...(links === 0 ? result() : []), ...rowsOf(outer)],
        links === 0 ? "locals" : undefined,
      );
    });
    return [
      ...(named.length > 1 ? [scope("In scope", visible)] : []),
      ...named,
      scope("Record", () => this.recordRows(frame)),
      scope("Registers", () => this.registerRows(), "registers"),
    ];
  }

  list({ variablesReference, filter, start = 0, count }: DebugProtocol.VariablesArguments): DebugProtocol.Variable[] {
    const container = this.containers.get(variablesReference);
    if (!container || filter === (container.array ? "named" : "indexed")) return [];
    const rows = container.array
      ? container.rows(start, count)
      : container.rows().slice(start, count ? start + count : undefined);
    return rows.map(({ name, value, evaluateName, type, target, isReadOnly, array }) => ({
      name,
      value,
      evaluateName,
      type: this.showsTypes ? type : undefined,
      ...this.expansionOf(array, container.frame),
      presentationHint: isReadOnly || !target ? { attributes: ["readOnly"] } : undefined,
    }));
  }

  evaluate(path: string, depth: number): DebugProtocol.EvaluateResponse["body"] {
    const frame = this.debuggee.frameAt(depth);
    const watch = new BoundWatch(this.debuggee, path, frame.scope);
    const [{ variable }, storage] = [watch, watch.storageAt(frame.bp)];
    const array = variable && storage?.dimensions[0] ? { variable, storage, path } : undefined;
    return { result: watch.textAt(frame.bp), ...this.expansionOf(array, frame) };
  }

  set(reference: number, name: string, text: string): string {
    const { row, frame } = this.find(reference, name);
    if (row.array) throw new Refusal(`${quote(name)} is an array. Open it, and set an element.`);
    if (!row.target || row.isReadOnly) throw new Refusal(`${quote(name)} belongs to the machine, and cannot be set.`);
    return this.assign(row.target, text, frame);
  }

  setExpression(depth: number, expression: string, text: string): string {
    return this.assign(this.cellNamed(undefined, expression, depth), text, this.debuggee.frameAt(depth));
  }

  /** The cell behind a row, or else behind a name in a frame. An editor's rows outlast their stop for a moment. */
  cellNamed(reference: number | undefined, name: string, depth = 0): ActivationCell {
    let target: ActivationCell | undefined;
    if (reference && this.containers.has(reference)) {
      const { row } = this.find(reference, name);
      if (row.array) throw new Refusal(`${quote(name)} is an array. Choose one of its elements.`);
      target = row.target;
    } else {
      const frame = this.debuggee.frameAt(depth);
      const storage = new BoundWatch(this.debuggee, name, frame.scope).storageAt(frame.bp);
      if (storage?.dimensions[0]) throw new Refusal(`${quote(name)} is an array. Choose one of its elements.`);
      target = storage && activationCellAt(this.debuggee, storage.cell);
    }
    if (!target) throw new Refusal(`${quote(name)} is not a variable.`);
    return target;
  }

  /** A variable's present value, to ask why. */
  questionAbout({ name, bp, offset, scope }: ActivationCell): Question {
    const { machine } = this.debuggee;
    const value = showValue(machine.cell(bp + offset), this.typeAt(scope, offset));
    return { label: `${name} = ${value}`, steps: machine.steps, cell: bp + offset };
  }

  private typeAt(scope: Scope | undefined, offset: number): Type {
    return scope?.variableAt(offset - this.debuggee.machine.model.header.length)?.type ?? "integer";
  }

  private remember(container: Container): number {
    this.containers.set(++this.lastReference, container);
    return this.lastReference;
  }

  private expansionOf(array: ArrayView | undefined, frame: SourceFrame) {
    if (!array) return { variablesReference: 0 };
    const rows = (start = 0, count = 0) => this.elementRows(array, start, count);
    return { variablesReference: this.remember({ frame, array, rows }), indexedVariables: rangeOf(array).length };
  }

  private elementRows(array: ArrayView, start: number, count: number): Row[] {
    const { variable, storage, path } = array;
    const low = storage.dimensions[0]?.low ?? 0;
    const page = pageOf(rangeOf(array), start, count);
    const rangeRow = (range: ElementRange): Row => ({
      name: `[${low + range.start}..${low + range.start + range.length - 1}]`,
      value: "",
      array: { ...array, range },
    });
    const elementRow = (position: number): Row => {
      const name = `[${low + position}]`;
      return { name, ...this.valueRow(variable, rowOf(storage, position), path && path + name) };
    };
    const ranges = splitRange(page, count > 0);
    return ranges?.map(rangeRow) ?? Array.from({ length: page.length }, (_, at) => elementRow(page.start + at));
  }

  private valueRow(variable: VariableSymbol, storage: Storage, path: string | undefined): Omit<Row, "name"> {
    const isArray = storage.dimensions.length > 0;
    return {
      value: storedText(this.debuggee, variable, storage),
      evaluateName: path,
      target: isArray ? undefined : activationCellAt(this.debuggee, storage.cell),
      array: isArray ? { variable, storage, path } : undefined,
    };
  }

  private assign({ bp, offset, scope }: ActivationCell, text: string, frame: SourceFrame): string {
    const value = newValueOf(this.debuggee, text, frame);
    this.controller.assign(bp + offset, value);
    return showValue(value, this.typeAt(scope, offset));
  }

  private find(reference: number, name: string): { row: Row; frame: SourceFrame } {
    const container = this.containers.get(reference);
    const array = container?.array;
    const first = array ? (array.storage.dimensions[0]?.low ?? 0) + rangeOf(array).start : 0;
    const rows =
      (array ? container.rows(Number(/-?\d+/.exec(name)?.[0] ?? first) - first, 1) : container?.rows()) ?? [];
    const row = rows.find((each) => each.name === name) ?? rows.find((each) => each.target?.name === name);
    if (!container || !row) throw new Refusal(`There is no ${quote(name)} here.`);
    return { row, frame: container.frame };
  }

  private returnedRows(): Row[] {
    const { returned } = this.controller.forward;
    return returned
      ? [
          {
            name: `${returned.scope.name} returned`,
            value: showValue(returned.value, returned.scope.owner?.node.result ?? "integer"),
          },
        ]
      : [];
  }

  private variableRow(variable: VariableSymbol, bp: number, frame: SourceFrame): Row {
    const { debuggee } = this;
    const { dialect } = debuggee.file.settings;
    const from = frame.scope ?? variable.scope;
    const storage = storageOf(debuggee.machine, variable, bp + offsetOf(variable, debuggee.machine.model));
    const row = this.valueRow(variable, storage, watchNameOf(variable, from, dialect));
    const owner = variable.isReference ? debuggee.ownerOf(storage.cell) : undefined;
    const meant = lookUpWatched(variable.name, from, dialect);
    const isShadowed = (meant?.scope.level ?? 0) > variable.scope.level;
    return {
      name: isShadowed ? `${variable.name} (shadowed)` : variable.name,
      ...row,
      value: owner
        ? `${row.value} → ${row.array ? owner.variable.name : owner.name} of ${owner.frame.name}`
        : row.value,
      type: `${variable.isReference ? "reference " : ""}${kindOf(variable)} of ${describeScope(variable.scope)}`,
      isVisible: meant === variable,
    };
  }

  private recordRows(frame: SourceFrame): Row[] {
    const { debuggee } = this;
    const size = frame.top - frame.bp + 1;
    const shown = Math.min(size, MAX_RECORD_ROWS);
    return Array.from({ length: shown }, (_, place) => {
      // Of a long record, the second half shown is its top.
      const offset = place < shown / 2 ? place : size - shown + place;
      const { index, address, kind, label } = cellAt(debuggee, frame, offset);
      const name = kind === "header" ? label : `[${address}] ${label}`.trimEnd();
      return {
        name,
        value: `${debuggee.machine.cell(index)}`,
        evaluateName: address < 0 ? undefined : `cell${address}`,
        type: kind === "header" ? HEADER_MEANINGS[label as HeaderCell] : undefined,
        target: this.target(name, frame.bp, offset, frame.scope),
        isReadOnly: kind === "header" && label !== "FV",
      };
    });
  }

  private registerRows(): Row[] {
    const { machine } = this.debuggee;
    const { pc, bp, sp } = machine.pointers;
    const file = machine.registerFile(TRACED_REGISTERS);
    const numbered = file?.values.map((value, index) => [`R${index}`, value] as const) ?? [];
    const registers = [...Object.entries({ PC: pc, BP: bp, SP: sp, ...(file && { RP: file.rp }) }), ...numbered];
    return [
      ...registers.map(([name, value]) => ({ name, value: `${value}`, evaluateName: name })),
      { name: "instructions run", value: `${machine.steps}` },
    ];
  }

  private target(name: string, bp: number, offset: number, scope: Scope | undefined): ActivationCell {
    return { name, bp, offset, activation: this.debuggee.machine.activationAt(bp), scope };
  }
}
