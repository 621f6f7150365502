// The requests that need a launched program. Each returns its response's body, or throws a `Refusal`.
import type { DebugProtocol as P } from "@vscode/debugprotocol";
import { type ActivationCell, dataIdOf } from "../breakpoints/data";
import { Breakpoints } from "../breakpoints/placement";
import { PICTURE, type Question, SEEK, WHO_WROTE, WHY } from "../custom-requests";
import type { Controller } from "../execution/controller";
import { type Host, Refusal } from "../host";
import { CauseFinder } from "../inspection/causes";
import { evaluate } from "../inspection/evaluation";
import { answerJustDecided } from "../inspection/just-decided";
import { PictureBuilder } from "../inspection/picture";
import { completions, depthOf, depthOrGlobal, disassembly, stackTrace } from "../inspection/queries";
import { stepInTargets, stepTargetOf } from "../inspection/step-targets";
import { Variables } from "../inspection/variables";
import { JUST_DECIDED } from "../just-decided-data";
import type { PictureOptions } from "../picture-data";
import type { Coordinates } from "../program/coordinates";
import { isSameFile } from "../program/locations";

type Stepping = { readonly granularity?: P.SteppingGranularity };
type Handler = (args: never) => unknown;

const RUNNING = "The program is running. Pause it first.";

const byInstruction = ({ granularity }: Stepping) => granularity === "instruction";

export class ProgramRequests {
  readonly variables: Variables;
  readonly pictures: PictureBuilder;
  readonly breakpoints: Breakpoints;
  private readonly causes: CauseFinder;
  private readonly handlers: ReadonlyMap<string, Handler>;

  constructor(
    readonly controller: Controller,
    readonly coordinates: Coordinates,
    private readonly host: Host,
    showsTypes: boolean,
  ) {
    this.variables = new Variables(controller, showsTypes);
    this.pictures = new PictureBuilder(controller);
    this.causes = new CauseFinder(controller.debuggee);
    this.breakpoints = new Breakpoints(controller.debuggee, controller.traps, coordinates);
    this.handlers = new Map(Object.entries({ ...this.movements(), ...this.questions(), ...this.changes() }));
  }

  answer(command: string, args: unknown): unknown {
    const handler = this.handlers.get(command);
    if (!handler) throw new Refusal(`The request '${command}' is not supported.`);
    return handler(args as never);
  }

  end(): void {
    this.controller.end();
    this.causes.end();
  }

  isOwnSource({ path }: P.Source): boolean {
    return path !== undefined && isSameFile(path, this.controller.debuggee.location, this.host);
  }

  private movements(): Record<string, Handler> {
    const { controller } = this;
    const stopped =
      <Args>(move: (args: Args) => unknown) =>
      (args: Args) => {
        if (controller.isRunning) throw new Refusal(RUNNING);
        return move(args);
      };
    return {
      continue: () => {
        if (!controller.isRunning) controller.resume();
        return { allThreadsContinued: true };
      },
      pause: () => controller.pause(),
      next: stopped((args: Stepping) => controller.step("over", byInstruction(args))),
      stepIn: stopped((args: P.StepInArguments) =>
        controller.step(
          "in",
          byInstruction(args),
          args.targetId ? stepTargetOf(controller.debuggee, args.targetId) : undefined,
        ),
      ),
      stepOut: stopped((args: Stepping) => controller.step("out", byInstruction(args))),
      stepBack: stopped((args: Stepping) => controller.stepBack(byInstruction(args))),
      reverseContinue: stopped(() => controller.reverse()),
      restartFrame: stopped(({ frameId }: P.RestartFrameArguments) => controller.restartFrame(depthOf(frameId))),
      [SEEK]: ({ steps }: { steps: unknown }) => {
        if (!Number.isInteger(steps)) throw new Refusal("'steps' must be a whole number.");
        controller.seek(steps as number);
      },
      [WHO_WROTE]: (args: P.DataBreakpointInfoArguments) => controller.goToLastWrite(this.cellOf(args)),
    };
  }

  private questions(): Record<string, Handler> {
    const { controller, coordinates, variables } = this;
    const { debuggee } = controller;
    return {
      stackTrace: (args: P.StackTraceArguments) => stackTrace(debuggee, coordinates, args),
      scopes: ({ frameId }: P.ScopesArguments) => ({ scopes: variables.scopes(depthOf(frameId)) }),
      variables: (args: P.VariablesArguments) => ({ variables: variables.list(args) }),
      evaluate: (args: P.EvaluateArguments) => evaluate(controller, variables, coordinates, args),
      [JUST_DECIDED]: answerJustDecided(controller),
      completions: (args: P.CompletionsArguments) => ({ targets: completions(debuggee, coordinates, args) }),
      stepInTargets: ({ frameId }: P.StepInTargetsArguments) => ({
        targets: depthOf(frameId) > 0 ? [] : stepInTargets(debuggee, coordinates, debuggee.frameAt(0)),
      }),
      disassemble: (args: P.DisassembleArguments) => ({ instructions: disassembly(debuggee, coordinates, args) }),
      breakpointLocations: (args: P.BreakpointLocationsArguments) => ({
        breakpoints: this.isOwnSource(args.source) ? this.breakpoints.locations(args) : [],
      }),
      source: () => ({ content: debuggee.file.text }),
      exceptionInfo: () => this.exceptionInfo(),
      dataBreakpointInfo: (args: P.DataBreakpointInfoArguments) => this.dataBreakpointInfo(args),
      [PICTURE]: (pictureOptions: PictureOptions) => this.pictures.picture(pictureOptions),
      [WHY]: (args: Question | P.DataBreakpointInfoArguments) =>
        this.causes.causeOf("name" in args ? variables.questionAbout(this.cellOf(args)) : args),
    };
  }

  private cellOf({ variablesReference, name, frameId }: P.DataBreakpointInfoArguments): ActivationCell {
    if (this.controller.isRunning) throw new Refusal(RUNNING);
    return this.variables.cellNamed(variablesReference, name, depthOf(frameId));
  }

  private changes(): Record<string, Handler> {
    const { variables } = this;
    return {
      setVariable: ({ variablesReference, name, value }: P.SetVariableArguments) => ({
        value: variables.set(variablesReference, name, value),
      }),
      setExpression: ({ frameId, expression, value }: P.SetExpressionArguments) => ({
        value: variables.setExpression(depthOrGlobal(this.controller.debuggee, frameId), expression, value),
      }),
    };
  }

  private exceptionInfo(): P.ExceptionInfoResponse["body"] {
    const { result } = this.controller;
    if (result.reason === "fault")
      return { exceptionId: result.fault.kind, description: result.fault.message, breakMode: "unhandled" };
    if (result.reason !== "hit" || result.hit.kind !== "exception")
      throw new Refusal("The program has not stopped on a fault.");
    return { exceptionId: "check", description: result.hit.text, breakMode: "always" };
  }

  private dataBreakpointInfo({
    variablesReference,
    name,
    frameId,
  }: P.DataBreakpointInfoArguments): P.DataBreakpointInfoResponse["body"] {
    try {
      const target = this.variables.cellNamed(
        variablesReference,
        name,
        depthOrGlobal(this.controller.debuggee, frameId),
      );
      const description = target.scope ? `${target.name} of ${target.scope.name}` : target.name;
      return {
        dataId: dataIdOf(this.controller.debuggee, target),
        description,
        accessTypes: ["write", "read", "readWrite"],
        canPersist: false,
      };
    } catch (error) {
      if (error instanceof Refusal) return { dataId: null, description: error.message };
      throw error;
    }
  }
}
