import type { DebugProtocol as P } from "@vscode/debugprotocol";
import type { ProgramRequests } from "./program-requests";

/** The breakpoints of one request. */
interface Batch {
  readonly ids: readonly number[];
  place(requests: ProgramRequests): P.Breakpoint[];
}

/** The breakpoints that the client has asked for. They may come before the launch, and they outlast a restart. */
export class RequestedBreakpoints {
  private readonly batches = new Map<string, Batch>();
  private readonly warnings = new Set<string>();
  private lastId = 0;

  constructor(private readonly warn: (text: string) => void) {}

  /** Returns nothing if the command does not set breakpoints. */
  take(command: string, args: unknown, requests: ProgramRequests | undefined): P.Breakpoint[] | undefined {
    const batch = this.read(command, args);
    if (!batch) return undefined;
    this.batches.set(`${command} ${(args as Partial<P.SetBreakpointsArguments>).source?.path}`, batch);
    return requests ? this.place(batch, requests) : batch.ids.map((id) => ({ id, verified: false, reason: "pending" }));
  }

  /** Places them all in a new run. */
  placeAll(requests: ProgramRequests): P.Breakpoint[] {
    return [...this.batches.values()].flatMap((batch) => this.place(batch, requests));
  }

  /** A message on a breakpoint that works is a warning. An editor shows it only in a hover, so it is also said once. */
  private place(batch: Batch, requests: ProgramRequests): P.Breakpoint[] {
    const placed = batch.place(requests);
    for (const { verified, message, line } of placed) {
      const text = line === undefined ? `${message}` : `Line ${line + 1 - requests.coordinates.firstLine}: ${message}`;
      if (!verified || !message || this.warnings.has(text)) continue;
      this.warnings.add(text);
      this.warn(text);
    }
    return placed;
  }

  private read(command: string, args: unknown): Batch | undefined {
    const batch = <Item>(
      items: readonly Item[] = [],
      place: (requests: ProgramRequests, items: readonly Item[], ids: readonly number[]) => P.Breakpoint[],
    ): Batch => {
      const ids = items.map(() => ++this.lastId);
      return { ids, place: (requests) => place(requests, items, ids) };
    };
    switch (command) {
      case "setBreakpoints": {
        const { source, breakpoints, lines } = args as P.SetBreakpointsArguments;
        const elsewhere = (id: number) => ({
          id,
          verified: false,
          message: "This file is not the one that is running.",
        });
        return batch(breakpoints ?? lines?.map((line) => ({ line })), (requests, items, ids) =>
          requests.isOwnSource(source)
            ? requests.breakpoints.setLines(source.path ?? "", items, ids)
            : ids.map(elsewhere),
        );
      }
      case "setFunctionBreakpoints":
        return batch((args as P.SetFunctionBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setFunctions(...rest),
        );
      case "setInstructionBreakpoints":
        return batch((args as P.SetInstructionBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setInstructions(...rest),
        );
      case "setDataBreakpoints":
        return batch((args as P.SetDataBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setData(...rest),
        );
      case "setExceptionBreakpoints":
        return batch((args as P.SetExceptionBreakpointsArguments).filters, (to, ...rest) =>
          to.breakpoints.setExceptions(...rest),
        );
      default:
        return undefined;
    }
  }
}
