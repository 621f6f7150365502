// Turns the protocol's breakpoints into traps.
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Scope } from "../../compiler";
import { allOf } from "../../machine/breakpoints";
import { Op } from "../../machine/instructions";
import { findTouching, indexFrom, type Span, within } from "../../text/spans";
import { quote } from "../../text/words";
import { Refusal } from "../host";
import { addressOf, type Coordinates, memoryReferenceOf } from "../program/coordinates";
import type { Debuggee } from "../program/debuggee";
import { BoundWatch, type PendingStore } from "../program/expressions";
import { isSameFile } from "../program/locations";
import { type ConditionContext, CURRENT_RECORD } from "../program/watch-terms";
import { pathOf, watchedCellOf } from "./data";
import { HitCounter } from "./hit-counter";
import { slownessOf, type Trap, type TrapCondition, type TrapKind, type Traps } from "./traps";
import { exceptionTrap, watchpoint } from "./watchpoints";

type Breakpoint = DebugProtocol.Breakpoint;

interface Conditions {
  readonly condition?: string;
  readonly hitCondition?: string;
  readonly logMessage?: string;
}

/** Where a breakpoint landed, and in which scopes its expressions must make sense. */
interface Site extends Pick<Trap, "addresses" | "test" | "conditionAt" | "describe"> {
  readonly span?: Span | undefined;
  /** Overrides the scope of each address, and the current record. */
  readonly home?: {
    readonly scope: Scope | undefined;
    readonly record: () => number;
    contextAt(address: number): ConditionContext;
  };
  readonly pending?: () => PendingStore | undefined;
}

export class Breakpoints {
  /** The places where a breakpoint can be, in source order. */
  private readonly stops: (Span & { readonly address: number })[];

  constructor(
    private readonly debuggee: Debuggee,
    private readonly traps: Traps,
    private readonly coordinates: Coordinates,
  ) {
    const stops = [...debuggee.executable.stops].map(([address, { start, end }]) => ({ start, end, address }));
    this.stops = stops.sort((a, b) => a.start - b.start);
  }

  locations({
    line,
    column,
    endLine = line,
    endColumn,
  }: DebugProtocol.BreakpointLocationsArguments): DebugProtocol.BreakpointLocation[] {
    const { debuggee, coordinates } = this;
    const start = coordinates.offsetOf(debuggee, line, column);
    const last = coordinates.offsetOf(debuggee, endLine, endColumn ?? Infinity);
    if (start === undefined || last === undefined) return [];
    return within(this.stops, { start, end: last + 1 })
      .filter((stop) => !this.isTrailingCloser(stop))
      .map((stop) => coordinates.placeOf(debuggee, stop));
  }

  /** A client may have the file open under several names, each with breakpoints of its own. */
  setLines(path: string, requests: readonly DebugProtocol.SourceBreakpoint[], ids: readonly number[]): Breakpoint[] {
    if (requests.length > 0 && !isSameFile(path, this.debuggee.knownAs)) this.debuggee.knownAs = path;
    const place = ({ line, column }: DebugProtocol.SourceBreakpoint): Site => {
      const offset = this.coordinates.offsetOf(this.debuggee, line, column);
      if (offset === undefined) throw new Refusal("This line is newer than the running program. Restart to run it.");
      const around = findTouching(this.stops, offset);
      const stop = around && offset < around.end ? around : this.stops[indexFrom(this.stops, offset)];
      if (!stop) throw new Refusal("There is no code on or after this line.");
      return { addresses: [stop.address], span: stop };
    };
    return this.set("breakpoint", requests, ids, place, `lines of ${path}`);
  }

  setFunctions(requests: readonly DebugProtocol.FunctionBreakpoint[], ids: readonly number[]): Breakpoint[] {
    const { routines } = this.debuggee.executable;
    const { ignoreCase } = this.debuggee.file.settings.dialect.rules;
    const fold = (text: string) => `.${ignoreCase ? text.toLowerCase() : text}`;
    return this.set("function breakpoint", requests, ids, ({ name }) => {
      const matches = [...routines].filter(([scope]) => fold(pathOf(scope)).endsWith(fold(name.trim().normalize())));
      if (matches.length === 0) throw new Refusal(`There is no procedure ${quote(name)}.`);
      return { addresses: matches.map(([, { entry }]) => entry), span: matches[0]?.[0].owner?.declaration };
    });
  }

  setInstructions(requests: readonly DebugProtocol.InstructionBreakpoint[], ids: readonly number[]): Breakpoint[] {
    const placed = this.set("instruction breakpoint", requests, ids, ({ instructionReference, offset = 0 }) => {
      const address = addressOf(instructionReference) + offset;
      if (!this.debuggee.executable.code[address]) throw new Refusal("There is no instruction at this address.");
      return { addresses: [address] };
    });
    const references = requests.map(({ instructionReference, offset = 0 }) =>
      memoryReferenceOf(addressOf(instructionReference) + offset),
    );
    return placed.map((breakpoint, index) => ({ ...breakpoint, instructionReference: references[index] }));
  }

  setData(requests: readonly DebugProtocol.DataBreakpoint[], ids: readonly number[]): Breakpoint[] {
    return this.set("data breakpoint", requests, ids, ({ dataId, accessType = "write" }) =>
      watchpoint(this.debuggee, watchedCellOf(this.debuggee, dataId), accessType),
    );
  }

  setExceptions(filters: readonly string[], ids: readonly number[]): Breakpoint[] {
    const traps = filters.map((filter, index) => exceptionTrap(this.debuggee, filter, ids[index] ?? 0));
    this.traps.set(
      "exception",
      traps.filter((trap) => trap !== undefined),
    );
    return traps.map((trap, index) => ({ id: ids[index], verified: trap !== undefined }));
  }

  private set<Request extends Conditions>(
    kind: TrapKind,
    requests: readonly Request[],
    ids: readonly number[],
    place: (request: Request) => Site,
    group: string = kind,
  ): Breakpoint[] {
    const traps: Trap[] = [];
    const breakpoints = requests.map((request, index): Breakpoint => {
      const id = ids[index] ?? 0;
      try {
        const site = place(request);
        const { addresses, describe } = site;
        const trap = { id, kind, addresses, describe, ...this.conditionsOf(request, site) };
        traps.push(trap);
        const where = site.span && {
          source: this.coordinates.sourceOf(this.debuggee),
          ...this.coordinates.placeOf(this.debuggee, site.span),
        };
        // A line breakpoint that is given a column turns into an inline one.
        const isInline = "column" in request && request.column !== undefined;
        const shown = where && !isInline ? { source: where.source, line: where.line } : where;
        return { id, verified: true, message: slownessOf(trap, this.debuggee.executable), ...shown };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { id, verified: false, reason: "failed", message: error.message };
      }
    });
    this.traps.set(group, traps);
    return breakpoints;
  }

  private conditionsOf(
    { condition, hitCondition, logMessage }: Conditions,
    site: Site,
  ): Pick<Trap, "test" | "conditionAt" | "counter" | "log"> {
    const { debuggee } = this;
    const { machine, executable } = debuggee;
    const bp = () => site.home?.record() ?? machine.bp;
    const bind = (text: string): ((address?: number) => BoundWatch) => {
      const scopes = site.home
        ? [site.home.scope]
        : site.addresses.map((address) => executable.origins[address]?.scope);
      const watches = new Map(scopes.map((scope) => [scope, new BoundWatch(debuggee, text, scope)]));
      return (address = machine.pc) =>
        watches.get(site.home ? site.home.scope : executable.origins[address]?.scope) as BoundWatch;
    };
    const watch = condition?.trim() ? bind(condition) : undefined;
    // Splitting at the braces leaves the expressions at the odd places.
    const parts = logMessage?.split(/\{([^{}]+)\}/).map((part, index) => (index % 2 === 1 ? bind(part) : part));
    const show = (part: string | (() => BoundWatch)) => {
      try {
        return typeof part === "string" ? part : part().textAt(bp());
      } catch (error) {
        return `<${(error as Error).message}>`;
      }
    };
    const conditionAt = (address: number): TrapCondition | undefined => {
      const own: TrapCondition | undefined = site.test ? site.conditionAt?.(address) : { when: 1 };
      if (!own || !watch) return own;
      const terms = watch(address).termsFrom(site.home?.contextAt(address) ?? CURRENT_RECORD);
      if (!terms) return undefined;
      return { ...own, when: allOf(own.when, [Op.NotEqual, terms.value, 0]), fails: allOf(own.when, terms.fails) };
    };
    return {
      conditionAt,
      test: watch ? () => site.test?.() !== false && watch().valueAt(bp(), site.pending?.()) !== 0 : site.test,
      counter: hitCondition?.trim() ? new HitCounter(hitCondition) : undefined,
      log: parts && logMessage ? () => parts.map(show).join("") : undefined,
    };
  }

  /** The `;` or period that ends a block, which is no place to offer beside a statement. */
  private isTrailingCloser({ start, end }: Span): boolean {
    return end - start === 1 && /[;.]/.test(this.debuggee.file.text.charAt(start));
  }
}
