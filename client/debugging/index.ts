import * as vscode from "vscode";
import { isError } from "../../compiler";
import type { Host } from "../../debug-adapter/host";
import { openProgram } from "../../debug-adapter/program/launch";
import { count } from "../../text/words";
import { openTerminal } from "../terminal";
import { currentProgram, rangeOf, reveal } from "../workspace/editors";
import { EDITOR_HOST, locationOf, uriOf } from "../workspace/files";
import { withoutLinks } from "../workspace/notifications";
import { keepPlaceAfterSetValue } from "./call-stack";
import { DEBUG_TYPE, launchOf, reopensRun, takeStartPoint } from "./launches";
import type { RunSessions } from "./runs";

export function registerDebugging(
  context: vscode.ExtensionContext,
  runs: RunSessions,
  fileIdOf: Host["fileIdOf"],
): void {
  const { debug, commands } = vscode;
  context.subscriptions.push(
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      resolveDebugConfiguration,
      resolveDebugConfigurationWithSubstitutedVariables: checkBeforeLaunch,
    }),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      // The adapter runs in this process, so it can see unsaved text and own a terminal.
      async createDebugAdapterDescriptor(session) {
        const { Pl0DebugSession } = await import("../../debug-adapter/protocol/session");
        return new vscode.DebugAdapterInlineImplementation(
          new Pl0DebugSession({
            ...EDITOR_HOST,
            fileIdOf,
            openTerminal,
            takeStartPoint,
            onRunEntered: (run) => runs.onRunEntered(session, run),
          }),
        );
      },
    }),
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker: showVariablesOnFirstStop }),
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, { createDebugAdapterTracker: keepPlaceAfterSetValue }),
    commands.registerCommand("pl0.run", (target) => start(target, true)),
    commands.registerCommand("pl0.debug", (target) => start(target, false)),
  );
}

async function start(target: unknown, noDebug: boolean): Promise<boolean> {
  const document = await programToRun(target);
  if (!document) return false;
  const options = { noDebug, suppressSaveBeforeStart: document.isUntitled };
  return vscode.debug.startDebugging(
    vscode.workspace.getWorkspaceFolder(document.uri),
    launchOf(document.uri),
    options,
  );
}

async function programToRun(target?: unknown): Promise<vscode.TextDocument | undefined> {
  const document = await currentProgram(target);
  if (!document) void vscode.window.showInformationMessage("Open a PL/0 program first.");
  else if (document.languageId === "plaintext") await vscode.commands.executeCommand("pl0.treatAsPl0", document.uri);
  return document;
}

/** F5 with no `launch.json` arrives as an empty configuration, and means the current file. */
async function resolveDebugConfiguration(
  _folder: unknown,
  given: vscode.DebugConfiguration,
): Promise<vscode.DebugConfiguration | undefined> {
  const defaults = { internalConsoleOptions: "neverOpen" };
  // VS Code cannot resolve this variable for an untitled file, or while a view has the focus.
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a launch variable
  if (given.program !== undefined && given.program !== "${file}") return { ...defaults, ...given };
  const document = await programToRun();
  return document && { ...defaults, ...launchOf(document.uri), ...given, program: locationOf(document.uri) };
}

/** Shows a program's errors in the editor, where the adapter's refusal would be a dialog about `launch.json`. */
async function checkBeforeLaunch(
  folder: vscode.WorkspaceFolder | undefined,
  given: vscode.DebugConfiguration,
): Promise<vscode.DebugConfiguration | undefined> {
  if (reopensRun(given)) return given;
  const uri = uriOf(String(given.program), folder);
  const configuration = { ...given, program: locationOf(uri) };
  try {
    const { diagnostics, lines } = await openProgram(configuration, EDITOR_HOST);
    const errors = diagnostics.filter(isError);
    const [first] = errors;
    if (!first) return configuration;
    const start = lines.positionAt(first.start);
    await vscode.commands.executeCommand("workbench.actions.view.problems");
    await reveal(uri, rangeOf({ start, end: start }), false);
    void vscode.window.showErrorMessage(
      withoutLinks(
        `The program has ${count(errors.length, "error")}, so it did not start. Line ${start.line + 1}: ${first.message}`,
      ),
    );
  } catch (error) {
    void vscode.window.showErrorMessage(withoutLinks((error as Error).message));
  }
  return undefined;
}

/** VS Code opens its debug view at a breakpoint, but not at a fault or a pause, where a beginner needs it most. */
function showVariablesOnFirstStop(): vscode.DebugAdapterTracker {
  let hasStopped = false;
  return {
    onDidSendMessage({ event }) {
      if (event !== "stopped" || hasStopped) return;
      hasStopped = true;
      if (vscode.workspace.getConfiguration("debug").get("openDebug") !== "openOnDebugBreak") return;
      void vscode.commands.executeCommand("workbench.debug.action.focusVariablesView", { preserveFocus: true });
    },
  };
}
