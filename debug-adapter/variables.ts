// The Variables view: a frame's scopes follow its static links, then come its raw cells and the registers.
import type { DebugProtocol } from "@vscode/debugprotocol";
import { offsetOf } from "../compiler/codegen/generator";
import type { Scope, VariableSymbol } from "../compiler/semantics/scopes";
import { lookUpWatched, watchNameOf } from "../compiler/semantics/watch";
import { quote } from "../compiler/text/words";
import { TRACED_REGISTERS } from "../machine/formats/trace";
import { HEADER_MEANINGS, type HeaderCell } from "../machine/models";
import { cellAt } from "./cells";
import type { Debuggee, SourceFrame } from "./debuggee";
import { BoundWatch, UNASSIGNED } from "./expressions";
import { Refusal } from "./host";
import type { Run } from "./run";
import type { Datum } from "./watchpoints";

interface Row {
  readonly name: string;
  readonly value: string;
  readonly evaluateName?: string | undefined;
  readonly type?: string | undefined;
  /** Unset for what is not a cell of the stack. */
  readonly datum?: Datum | undefined;
  readonly isReadOnly?: boolean;
}

interface Container {
  readonly frame: SourceFrame;
  rows(): Row[];
}

const MAX_RECORD_ROWS = 1000;

export class Variables {
  private containers: Container[] = [];
  private readonly debuggee: Debuggee;

  constructor(private readonly run: Run) {
    this.debuggee = run.debuggee;
  }

  /** References last only while the program stands still. */
  forget(): void {
    this.containers = [];
  }

  scopes(depth: number): DebugProtocol.Scope[] {
    const frame = this.debuggee.frameAt(depth);
    const scope = (name: string, rows: () => Row[], presentationHint?: string): DebugProtocol.Scope => ({
      name,
      variablesReference: this.containers.push({ frame, rows }),
      expensive: false,
      presentationHint,
    });
    const named = this.debuggee.staticChain(frame).map((outer, links) => {
      const name = !outer.scope.parent ? "Globals" : links === 0 ? "Locals" : outer.scope.name;
      const result = () => (depth === 0 && links === 0 ? this.returnedRows() : []);
      const rows = () => [
        ...result(),
        ...outer.scope.variables.map((variable) => this.variableRow(variable, outer.bp, frame)),
      ];
      return scope(name, rows, links === 0 ? "locals" : undefined);
    });
    return [
      ...named,
      scope("Record", () => this.recordRows(frame)),
      scope("Registers", () => this.registerRows(), "registers"),
    ];
  }

  list({ variablesReference, start = 0, count }: DebugProtocol.VariablesArguments): DebugProtocol.Variable[] {
    const rows = this.containers[variablesReference - 1]?.rows() ?? [];
    return rows
      .slice(start, count ? start + count : undefined)
      .map(({ name, value, evaluateName, type, datum, isReadOnly }) => ({
        name,
        value,
        evaluateName,
        type,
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

  /** The cell behind a row, or, with no container, behind a name in a frame. */
  datumNamed(reference: number | undefined, name: string, depth = 0): Datum {
    let datum: Datum | undefined;
    if (reference) datum = this.find(reference, name).row.datum;
    else {
      const frame = this.debuggee.frameAt(depth);
      const { symbol } = new BoundWatch(this.debuggee, name, frame.scope);
      const home = this.debuggee.staticChain(frame).find(({ scope }) => scope === symbol?.scope);
      datum = symbol?.kind === "variable" && home ? this.variableRow(symbol, home.bp, frame).datum : undefined;
    }
    if (!datum) throw new Refusal(`${quote(name)} is not a variable.`);
    return datum;
  }

  private assign({ bp, offset }: Datum, text: string, frame: SourceFrame): string {
    const value = new BoundWatch(this.debuggee, text.replace(`(${UNASSIGNED})`, ""), frame.scope).valueAt(frame.bp);
    if (value < 0 && this.debuggee.file.settings.language === "plang") throw new Refusal("P has only natural numbers.");
    this.run.assign(bp + offset, value);
    return `${value}`;
  }

  private find(reference: number, name: string): { row: Row; frame: SourceFrame } {
    const container = this.containers[reference - 1];
    const row = container?.rows().find((each) => each.name === name || each.datum?.name === name);
    if (!container || !row) throw new Refusal(`There is no ${quote(name)} here.`);
    return { row, frame: container.frame };
  }

  private returnedRows(): Row[] {
    const { returned } = this.run.forward;
    return returned ? [{ name: `${returned.scope.name} returned`, value: `${returned.value}` }] : [];
  }

  private variableRow(variable: VariableSymbol, bp: number, frame: SourceFrame): Row {
    const { debuggee } = this;
    const { dialect } = debuggee.file.settings;
    const from = frame.scope ?? variable.scope;
    const offset = offsetOf(variable, debuggee.machine.model);
    const value = debuggee.machine.cell(bp + offset);
    const isShadowed = (lookUpWatched(variable.name, from, dialect)?.scope.level ?? 0) > variable.scope.level;
    return {
      name: isShadowed ? `${variable.name} (shadowed)` : variable.name,
      value: debuggee.isAssigned(variable, bp + offset) ? `${value}` : `${value} (${UNASSIGNED})`,
      evaluateName: watchNameOf(variable, from, dialect),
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
      const { index, kind, label } = cellAt(debuggee, frame, offset);
      const name = kind === "header" ? label : `[${index}] ${label}`.trimEnd();
      return {
        name,
        value: `${debuggee.machine.cell(index)}`,
        evaluateName: `cell${index}`,
        type: kind === "header" ? HEADER_MEANINGS[label as HeaderCell] : undefined,
        datum: this.datum(name, frame.bp, offset, frame.scope),
        isReadOnly: kind === "header" && label !== "FV",
      };
    });
  }

  private registerRows(): Row[] {
    const { machine } = this.debuggee;
    const { pc, bp, sp, rp } = machine;
    const numbered = Array.from(
      { length: TRACED_REGISTERS },
      (_, index) => [`R${index}`, machine.register(index)] as const,
    );
    const registers = [
      ...Object.entries({ PC: pc, BP: bp, SP: sp }),
      ...(machine.model.hasRegisters ? [["RP", rp] as const, ...numbered] : []),
    ];
    return [
      ...registers.map(([name, value]) => ({ name, value: `${value}`, evaluateName: name })),
      { name: "instructions run", value: `${machine.steps}` },
    ];
  }

  private datum(name: string, bp: number, offset: number, scope: Scope | undefined): Datum {
    const { machine, file } = this.debuggee;
    return {
      name,
      bp,
      offset,
      activation: machine.activationAt(bp),
      scope: scope ? (file.analysis?.scopes.indexOf(scope) ?? -1) : -1,
    };
  }
}
