import type { DebugProtocol as P } from "@vscode/debugprotocol";
import type { Requests } from "./requests";

interface Wish {
  readonly ids: readonly number[];
  place(requests: Requests): P.Breakpoint[];
}

/** The breakpoints that the client has asked for. They may come before the launch, and they outlast a restart. */
export class Wishes {
  private readonly wishes = new Map<string, Wish>();
  private lastId = 0;

  /** Returns nothing if the command does not set breakpoints. */
  take(command: string, args: unknown, requests: Requests | undefined): P.Breakpoint[] | undefined {
    const wish = this.read(command, args);
    if (!wish) return undefined;
    this.wishes.set(`${command} ${(args as Partial<P.SetBreakpointsArguments>).source?.path}`, wish);
    return requests ? wish.place(requests) : wish.ids.map((id) => ({ id, verified: false, reason: "pending" }));
  }

  /** Places them all in a new run. */
  grant(requests: Requests): P.Breakpoint[] {
    return [...this.wishes.values()].flatMap((wish) => wish.place(requests));
  }

  private read(command: string, args: unknown): Wish | undefined {
    const wish = <Item>(
      items: readonly Item[] = [],
      place: (requests: Requests, items: readonly Item[], ids: readonly number[]) => P.Breakpoint[],
    ): Wish => {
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
        return wish(breakpoints ?? lines?.map((line) => ({ line })), (requests, items, ids) =>
          requests.isOwnSource(source)
            ? requests.breakpoints.setLines(source.path ?? "", items, ids)
            : ids.map(elsewhere),
        );
      }
      case "setFunctionBreakpoints":
        return wish((args as P.SetFunctionBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setFunctions(...rest),
        );
      case "setInstructionBreakpoints":
        return wish((args as P.SetInstructionBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setInstructions(...rest),
        );
      case "setDataBreakpoints":
        return wish((args as P.SetDataBreakpointsArguments).breakpoints, (to, ...rest) =>
          to.breakpoints.setData(...rest),
        );
      case "setExceptionBreakpoints":
        return wish((args as P.SetExceptionBreakpointsArguments).filters, (to, ...rest) =>
          to.breakpoints.setExceptions(...rest),
        );
      default:
        return undefined;
    }
  }
}
