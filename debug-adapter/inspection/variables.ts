// The Variables view: all that a frame can see, the same by static link, its raw cells, and the registers.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { describeScope, kindOf, offsetOf, type Scope, type VariableSymbol } from "../../compiler";
import { TRACED_REGISTERS } from "../../machine/formats/trace";
import { HEADER_MEANINGS, type HeaderCell } from "../../machine/models";
import { quote } from "../../text/words";
import { lookUpWatched, watchNameOf } from "../../tooling/watch";
import type { Datum } from "../breakpoints/data";
import type { Controller } from "../execution/controller";
import { Refusal } from "../host";
import type { Debuggee, SourceFrame } from "../program/debuggee";
import { BoundWatch, UNASSIGNED } from "../program/expressions";
import { cellAt } from "./cells";

interface Row {
  readonly name: string;
  readonly value: string;
  readonly evaluateName?: string | undefined;
  readonly type?: string | undefined;
  /** Unset for what is not a cell of the stack. */
  readonly datum?: Datum | undefined;
  readonly isReadOnly?: boolean;
  readonly isVisible?: boolean;
}

interface Container {
  readonly frame: SourceFrame;
  rows(): Row[];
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
    // Every row has a name.
    const rows = filter === "indexed" ? [] : (this.containers.get(variablesReference)?.rows() ?? []);
    return rows
      .slice(start, count ? start + count : undefined)
      .map(({ name, value, evaluateName, type, datum, isReadOnly }) => ({
        name,
        value,
        evaluateName,
        type: this.showsTypes ? type : undefined,
        variablesReference: 0,
        presentationHint: isReadOnly || !datum ? { attributes: ["readOnly"] } : undefined,
      }));
  }

  set(reference: number, name: string, text: string): string {
    const { row, frame } = this.find(reference, name);
    if (!row.datum || row.isReadOnly) throw new Refusal(`${quote(name)} belongs to the machine, and cannot be set.`);
    return this.assign(row.datum, text, frame);
  }

  setExpression(depth: number, expression: string, text: string): string {
    return this.assign(this.datumNamed(undefined, expression, depth), text, this.debuggee.frameAt(depth));
  }

  /** The cell behind a row, or else behind a name in a frame. An editor's rows outlast their stop for a moment. */
  datumNamed(reference: number | undefined, name: string, depth = 0): Datum {
    let datum: Datum | undefined;
    if (reference && this.containers.has(reference)) datum = this.find(reference, name).row.datum;
    else {
      const frame = this.debuggee.frameAt(depth);
      const { symbol } = new BoundWatch(this.debuggee, name, frame.scope);
      const home = this.debuggee.staticChain(frame).find(({ scope }) => scope === symbol?.scope);
      datum = symbol?.kind === "variable" && home ? this.variableRow(symbol, home.bp, frame).datum : undefined;
    }
    if (!datum) throw new Refusal(`${quote(name)} is not a variable.`);
    return datum;
  }

  private remember(container: Container): number {
    this.containers.set(++this.lastReference, container);
    return this.lastReference;
  }

  private assign({ bp, offset }: Datum, text: string, frame: SourceFrame): string {
    const value = new BoundWatch(this.debuggee, text.replace(`(${UNASSIGNED})`, ""), frame.scope).valueAt(frame.bp);
    if (value < 0 && this.debuggee.file.settings.language === "plang") throw new Refusal("P has only natural numbers.");
    this.controller.assign(bp + offset, value);
    return `${value}`;
  }

  private find(reference: number, name: string): { row: Row; frame: SourceFrame } {
    const container = this.containers.get(reference);
    const row = container?.rows().find((each) => each.name === name || each.datum?.name === name);
    if (!container || !row) throw new Refusal(`There is no ${quote(name)} here.`);
    return { row, frame: container.frame };
  }

  private returnedRows(): Row[] {
    const { returned } = this.controller.forward;
    return returned ? [{ name: `${returned.scope.name} returned`, value: `${returned.value}` }] : [];
  }

  private variableRow(variable: VariableSymbol, bp: number, frame: SourceFrame): Row {
    const { debuggee } = this;
    const { dialect } = debuggee.file.settings;
    const from = frame.scope ?? variable.scope;
    const offset = offsetOf(variable, debuggee.machine.model);
    const value = debuggee.machine.cell(bp + offset);
    const meant = lookUpWatched(variable.name, from, dialect);
    const isShadowed = (meant?.scope.level ?? 0) > variable.scope.level;
    return {
      name: isShadowed ? `${variable.name} (shadowed)` : variable.name,
      value: debuggee.isAssigned(variable, bp + offset) ? `${value}` : `${value} (${UNASSIGNED})`,
      evaluateName: watchNameOf(variable, from, dialect),
      type: `${kindOf(variable)} of ${describeScope(variable.scope)}`,
      isVisible: meant === variable,
      datum: this.datum(variable.name, bp, offset, variable.scope),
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
        datum: this.datum(name, frame.bp, offset, frame.scope),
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

  private datum(name: string, bp: number, offset: number, scope: Scope | undefined): Datum {
    return { name, bp, offset, activation: this.debuggee.machine.activationAt(bp), scope };
  }
}
