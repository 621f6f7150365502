// The Machine view's side in the extension: it fetches a picture at each stop, and passes on commands.
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { PICTURE, type Picture, SEEK, THREAD_ID } from "../debug-adapter/protocol";
import { DEBUG_TYPE } from "./debugging";
import { rangeOf, reveal, uriOf } from "./documents";
import { Panel } from "./panel";
import type { FromMachineView, MachineViewState } from "./webviews/messages";

const MOVES = {
  backStatement: ["stepBack", "statement"],
  backInstruction: ["stepBack", "instruction"],
  instruction: ["stepIn", "instruction"],
  statement: ["stepIn", "statement"],
} as const;

export function registerMachinePanel(context: vscode.ExtensionContext): void {
  const view = new MachinePanel(context.extensionUri);
  context.subscriptions.push(
    view.panel,
    vscode.commands.registerCommand("pl0.showMachine", () => view.panel.show(false)),
    vscode.debug.onDidTerminateDebugSession((session) => view.ended(session)),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({ onDidSendMessage: (message) => view.overhear(session, message) }),
    }),
  );
}

const MOVING_REQUESTS = new Set(["continue", "reverseContinue", "next", "stepIn", "stepOut", "stepBack"]);

class MachinePanel {
  readonly panel: Panel<FromMachineView, MachineViewState>;
  private session: vscode.DebugSession | undefined;
  private state: MachineViewState = { phase: "idle" };
  /** A session in which the user closed the view, and so does not want it back. */
  private dismissedIn: vscode.DebugSession | undefined;

  constructor(extensionUri: vscode.Uri) {
    this.panel = new Panel(extensionUri, {
      name: "machine",
      title: "PM/0 Machine",
      receive: (message) => void this.receive(message).catch(ignore),
      closed: () => {
        this.dismissedIn = this.session;
      },
    });
  }

  overhear(session: vscode.DebugSession, message: Partial<DebugProtocol.Event & DebugProtocol.Response>): void {
    if (message.event === "stopped") {
      this.session = session;
      this.state = { ...this.state, phase: "stopped" };
      const opensItself =
        vscode.workspace.getConfiguration("pl0").get("machineView.openOnStop") && this.dismissedIn !== session;
      if (this.panel.isOpen) this.refresh().catch(ignore);
      else if (opensItself) void this.panel.show(true);
    } else if (
      session === this.session &&
      (message.event === "continued" || (message.success && MOVING_REQUESTS.has(message.command ?? "")))
    ) {
      this.update({ ...this.state, phase: "running" });
    }
  }

  ended(session: vscode.DebugSession): void {
    if (session !== this.session) return;
    this.session = undefined;
    this.update({ ...this.state, phase: "ended" });
  }

  private async refresh(): Promise<void> {
    const picture: Picture | undefined =
      this.state.phase === "stopped" ? await this.session?.customRequest(PICTURE) : undefined;
    this.update({ ...this.state, picture: picture ?? this.state.picture });
  }

  private update(state: MachineViewState): void {
    this.state = state;
    this.panel.post(state);
  }

  private async receive(message: FromMachineView | { type: "ready" }): Promise<void> {
    const { session, state } = this;
    if (message.type === "ready") await this.refresh();
    else if (message.type === "seek") await session?.customRequest(SEEK, { steps: message.steps });
    else if (message.type === "move") {
      const [request, granularity] = MOVES[message.move];
      if (state.phase === "stopped") await session?.customRequest(request, { threadId: THREAD_ID, granularity });
    } else if (state.picture) await reveal(uriOf(state.picture.program), rangeOf(message.range), true);
  }
}

/** A request fails if the session ends under it, and then there is nothing to draw. */
const ignore = () => {};
