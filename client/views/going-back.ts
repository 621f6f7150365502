// The ways into a run's past: from a variable, from a printed value, and from its end.
import * as vscode from "vscode";
import { WHO_WROTE } from "../../debug-adapter/custom-requests";
import { DEBUG_TYPE } from "../debugging/launches";
import type { RunSessions } from "../debugging/runs";
import { linksIn, type RunLink } from "../terminal";
import type { Link } from "../terminal/linked-lines";
import { showRefusal } from "../workspace/notifications";
import type { CauseRow, WhyView } from "./why";

/** What VS Code passes to a command in the Variables view's menu. */
interface VariableContext {
  readonly container?: { readonly variablesReference?: number };
  readonly variable?: { readonly name: string };
}

type Asking = (session: vscode.DebugSession, variable: { name: string }) => Thenable<unknown>;

export function registerGoingBack(context: vscode.ExtensionContext, runs: RunSessions, why: WhyView): void {
  const { commands, window, debug } = vscode;
  context.subscriptions.push(
    commands.registerCommand(
      "pl0.whoWrote",
      aboutVariable((session, variable) => session.customRequest(WHO_WROTE, variable)),
    ),
    commands.registerCommand(
      "pl0.why",
      aboutVariable((session, variable) => why.explain(session, variable)),
    ),
    commands.registerCommand("pl0.goToCause", (row: CauseRow) => why.goTo(row).catch(showRefusal)),
    commands.registerCommand("pl0.goBack", () =>
      runs.latest ? runs.goTo(runs.latest) : void window.showInformationMessage("Run a program first."),
    ),
    window.registerTerminalLinkProvider({
      provideTerminalLinks: ({ terminal, line }) =>
        linksIn(terminal, line)
          .filter(({ target }) => !target.printed?.isUndone)
          .map((link) => ({ ...link, tooltip: link.target.printed ? "Why this value?" : "Go to its last moment" })),
      handleTerminalLink: async ({ target: { run, text, printed } }: Link<RunLink>) =>
        void (await (printed ? why.explainOutput(run, text, printed.steps) : runs.goTo(run)).catch(showRefusal)),
    }),
    debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({
        // The tree's tab appears with the first run. Until then it would only be in the way.
        onWillStartSession: () => void commands.executeCommand("setContext", "pl0.hasRun", true),
        onDidSendMessage({ command, success }) {
          if (success && (command === "setVariable" || command === "setExpression")) why.forget(runs.of(session));
        },
      }),
    }),
  );
}

/** A command for a row of the Variables view, or for the selection or the name under the cursor. */
const aboutVariable = (ask: Asking) => async (context?: VariableContext) => {
  const { activeDebugSession: session, activeStackItem } = vscode.debug;
  const editor = vscode.window.activeTextEditor;
  const range = editor?.selection.isEmpty
    ? editor.document.getWordRangeAtPosition(editor.selection.active)
    : editor?.selection;
  const name = context?.variable?.name ?? (range && editor?.document.getText(range));
  if (session?.type !== DEBUG_TYPE || !name)
    return void vscode.window.showInformationMessage(
      "While the program is stopped, right-click a variable to ask this.",
    );
  const frameId = activeStackItem && "frameId" in activeStackItem ? activeStackItem.frameId : undefined;
  const variable = { variablesReference: context?.container?.variablesReference, name, frameId };
  await ask(session, variable).then(undefined, showRefusal);
};
