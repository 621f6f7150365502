import { type Call, parseArguments } from "./arguments";
import { ExitStatus, Failure } from "./exit";
import { ClosedPipe, stderr, stdout } from "./output";

/** Each command loads only when called, since `pl0 run` has a few milliseconds to start in. */
async function dispatch(call: Call): Promise<ExitStatus> {
  switch (call.command) {
    case "run":
      return (await import("./commands/run")).run(call);
    case "check":
      return (await import("./commands/check")).check(call);
    case "compile":
      return (await import("./commands/compile")).compile(call);
    case "compare":
      return (await import("./commands/compare")).compare(call);
    case "ast":
      return (await import("./commands/ast")).ast(call);
    case "fmt":
      return (await import("./commands/fmt")).fmt(call);
    case "test":
      return (await import("./commands/test")).test(call);
    case "verify":
      return (await import("./commands/verify")).verify(call);
    case "grade":
      return (await import("./commands/grade")).grade(call);
    case "lsp":
    case "dap":
      return (await import("./commands/serve"))[call.command]();
    default:
      return (await import("./commands/help")).help(call);
  }
}

async function main(): Promise<ExitStatus> {
  try {
    const status = await dispatch(parseArguments(process.argv.slice(2)));
    stdout.flush();
    return status;
  } catch (error) {
    if (error instanceof ClosedPipe) return ExitStatus.Success;
    const message = error instanceof Error ? error.message : String(error);
    stderr.line(error instanceof Failure ? `pl0: ${message}` : `pl0: internal error: ${message}`);
    return error instanceof Failure ? error.status : ExitStatus.BadCall;
  }
}

// Node would otherwise wait for the engine to finish optimising code that has already run.
void main().then((status) => process.exit(status));
