// The life of a debug session: launch, configuration, restart and end. The rest is in `program-requests.ts`.
import {
  BreakpointEvent,
  ContinuedEvent,
  DebugSession,
  Event,
  ExitedEvent,
  InitializedEvent,
  InvalidatedEvent,
  OutputEvent,
  Response,
  TerminatedEvent,
} from "@vscode/debugadapter";
import type { DebugProtocol as P } from "@vscode/debugprotocol";
import { printable } from "../../text/words";
import { type LaunchAttributes, PICTURE, SEEK, THREAD_ID, WHO_WROTE, WHY } from "../custom-requests";
import { type OutputCategory, ProgramConsole } from "../execution/console";
import { Controller } from "../execution/controller";
import { describeStop, type MoveResult } from "../execution/forward";
import { type Host, Refusal, type Terminal } from "../host";
import { JUST_DECIDED } from "../just-decided-data";
import { Coordinates } from "../program/coordinates";
import { Debuggee } from "../program/debuggee";
import { currentTextOf, launch } from "../program/launch";
import type { StartPoint } from "../program/run";
import { CAPABILITIES } from "./capabilities";
import { ProgramRequests } from "./program-requests";
import { RequestedBreakpoints } from "./requested-breakpoints";

/** The requests that give or take places in the source. */
const PLACED = new Set([
  "setBreakpoints",
  "breakpointLocations",
  "stackTrace",
  "stepInTargets",
  "evaluate",
  JUST_DECIDED,
  PICTURE,
  WHY,
]);

export class Pl0DebugSession extends DebugSession {
  private coordinates = new Coordinates();
  private client: Partial<P.InitializeRequestArguments> = {};
  private attributes: LaunchAttributes = {};
  private startPoint: StartPoint | undefined;
  private requests: ProgramRequests | undefined;
  private terminal: Terminal | undefined;
  private readonly requested = new RequestedBreakpoints((text) =>
    this.sendEvent(new OutputEvent(`${text}\n`, "important")),
  );
  private isConfigured = false;
  private hasEnded = false;
  /** Requests are answered in order, so that those sent during a launch find the program. */
  private queue: Promise<void> = Promise.resolve();

  constructor(private readonly host: Host) {
    super();
  }

  override dispose(): void {
    this.requests?.end();
    this.terminal?.close();
    super.dispose();
  }

  protected override dispatchRequest(request: P.Request): void {
    const answered = this.queue.then(() => this.respond(request));
    // A search of the past may take long, and must not hold up Pause or Stop.
    if (request.command !== WHY && request.command !== JUST_DECIDED) this.queue = answered;
  }

  private async respond(request: P.Request): Promise<void> {
    const { command } = request;
    const response: P.Response = new Response(request);
    try {
      response.body = await this.answer(command, request.arguments ?? {});
    } catch (error) {
      response.success = false;
      response.message =
        error instanceof Refusal ? error.message : `The request '${command}' failed: ${(error as Error).message}`;
      // As a variable, the text cannot be taken for a format.
      response.body = {
        error: {
          id: 1,
          format: "{_text}",
          variables: { _text: response.message },
          showUser: command === "launch" || command === "restart",
        },
      };
    }
    this.sendResponse(response);
    if (response.success) this.announce(command);
  }

  /** Sends the events that follow a response. */
  private announce(command: string): void {
    if (command === "initialize" || (command === "restart" && this.coordinates.isVsCode))
      this.sendEvent(new InitializedEvent());
    if (command === "terminate") this.end();
    else if (command === "disconnect") this.shutdown();
    // The client knows that its own standard requests set the program going, but not that these do.
    else if (command === SEEK || command === WHO_WROTE || command === "restart")
      this.sendEvent(new ContinuedEvent(THREAD_ID, true));
    // The call stack shows the values of parameters.
    else if ((command === "setVariable" || command === "setExpression") && this.client.supportsInvalidatedEvent)
      this.sendEvent(new InvalidatedEvent(["variables", "stacks"]));
  }

  private async answer(command: string, args: Record<string, unknown>): Promise<unknown> {
    switch (command) {
      case "initialize":
        this.coordinates = new Coordinates(args);
        this.client = args;
        // While VS Code delays the lower frames, it shows those of the stop before.
        return { ...CAPABILITIES, supportsDelayedStackTraceLoading: !this.coordinates.isVsCode };
      case "launch":
        return this.load(args);
      case "restart":
        // VS Code moves breakpoints with an edit, but sends them only on a save or when it is asked to configure.
        return this.load(
          (args.arguments as LaunchAttributes | undefined) ?? this.attributes,
          this.coordinates.isVsCode,
        );
      case "configurationDone":
        if (!this.isConfigured) this.requests?.controller.begin(this.attributes, this.startPoint);
        this.isConfigured = true;
        return undefined;
      case "threads":
        return { threads: [{ id: THREAD_ID, name: "PM/0" }] };
      case "terminate":
      case "disconnect":
        this.requests?.end();
        this.sayEnd("The program was stopped.");
        this.terminal?.close();
        this.terminal = undefined;
        return undefined;
    }
    if (this.host.readFromEditor ? PLACED.has(command) : command === "setBreakpoints") await this.followEdits();
    const breakpoints = this.requested.take(command, args, this.attributes.noDebug ? undefined : this.requests);
    if (breakpoints) return { breakpoints };
    if (!this.requests) throw new Refusal("No program is running.");
    return this.requests.answer(command, args);
  }

  /** Breakpoints come in the lines of the file as it is now, whether or not the client says `sourceModified`. */
  private async followEdits(): Promise<void> {
    const debuggee = this.requests?.controller.debuggee;
    if (!debuggee) return;
    const { text } = await currentTextOf(debuggee.location, this.host);
    if (text !== undefined) debuggee.follow(text);
    debuggee.isGone = text === undefined && this.startPoint !== undefined;
  }

  /** Loads the program. It runs only once the client has set its breakpoints. */
  private async load(given: LaunchAttributes, reconfigures = false): Promise<undefined> {
    const { program } = given;
    const attributes = {
      ...given,
      program: (program && typeof program === "string" && this.host.absolute?.(program)) || program,
    };
    const send = (text: string, category: OutputCategory) => this.sendEvent(new OutputEvent(text, category));
    const startPoint = this.host.takeStartPoint?.(attributes.startPointId);
    const run = startPoint?.run ?? (await launch(attributes, this.host, (text) => send(text, "stderr")));
    const debuggee = new Debuggee(run, !attributes.noDebug);
    this.requests?.end();
    this.host.onRunEntered?.(run);
    this.startPoint = startPoint;
    this.attributes = attributes;
    this.hasEnded = false;
    this.terminal ??= this.host.openTerminal?.(printable(debuggee.name), {
      line: (text) => {
        const problem = this.requests?.controller.provide(text);
        if (problem) this.terminal?.write(`${problem}\n`, "error");
      },
      endOfInput: () => this.requests?.controller.endInput(),
      interrupt: () => this.end(),
    });
    this.terminal?.write(
      `${startPoint?.run ? "Back in the run of" : "Running"} ${printable(debuggee.name)}\n`,
      "notice",
    );
    if (!startPoint?.run) this.terminal?.show();

    const listener = {
      stopped: (result: MoveResult) => this.stopped(result),
      exited: (status: number) => this.exited(status),
    };
    const controller = new Controller(
      debuggee,
      new ProgramConsole(run, send, this.terminal),
      listener,
      !attributes.noDebug,
    );
    this.requests = new ProgramRequests(
      controller,
      this.coordinates,
      this.host,
      this.client.supportsVariableType === true,
    );
    if (reconfigures) this.isConfigured = false;
    for (const breakpoint of attributes.noDebug || reconfigures ? [] : this.requested.placeAll(this.requests))
      this.sendEvent(new BreakpointEvent("changed", breakpoint));
    if (this.isConfigured) controller.begin(attributes, this.startPoint);
    return undefined;
  }

  private stopped(result: MoveResult): void {
    this.requests?.variables.forget();
    this.requests?.pictures.stopped();
    const text = describeStop(result);
    const body: P.StoppedEvent["body"] = {
      reason: result.reason === "fault" ? "exception" : result.reason === "hit" ? result.hit.kind : result.reason,
      threadId: THREAD_ID,
      allThreadsStopped: true,
      hitBreakpointIds: result.reason === "hit" ? [...result.hit.ids] : undefined,
      description: text ?? (result.reason === "goto" ? "Paused" : undefined),
      text,
    };
    if (text && body.reason !== "exception") this.sendEvent(new OutputEvent(`${text}\n`, "console"));
    if (result.reason !== "goto" && this.requests?.controller.debuggee.readsRepeatedly) this.terminal?.keepKeyboard();
    this.sendEvent(new Event("stopped", body));
  }

  private exited(status: number): void {
    this.sayEnd(status === 0 ? "The program ended." : "The program ended in a fault.");
    this.sendEvent(new ExitedEvent(status));
    this.end();
  }

  private sayEnd(text: string): void {
    const run = this.requests?.controller.debuggee.run;
    if (run && !this.hasEnded) this.terminal?.ended(run, text);
    this.hasEnded = true;
  }

  private end(): void {
    this.requests?.end();
    this.sendEvent(new TerminatedEvent());
  }
}
