// The Machine view's side in the extension: it fetches a picture at each stop, and passes on commands.
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { PICTURE, type Picture, SEEK, THREAD_ID } from "../debug-adapter/extensions";
import { DEBUG_TYPE } from "./debugging";
import { inert, rangeOf, reveal, uriOf } from "./documents";
import { KeyboardLoan } from "./keyboard";
import { Panel } from "./panel";
import type { FromMachineView, MachineMove, MachineViewState } from "./webviews/messages";

const MOVES = {
  backStatement: ["stepBack", "statement"],
  backInstruction: ["stepBack", "instruction"],
  instruction: ["stepIn", "instruction"],
  statement: ["stepIn", "statement"],
} as const;

/** While it holds, the manifest's key bindings catch the view's keys in the editor. */
const KEYS_ARE_ON_LOAN = "pl0.machineKeysAreOnLoan";

export function registerMachinePanel(context: vscode.ExtensionContext): void {
  const view = new MachinePanel(context.extensionUri);
  context.subscriptions.push(
    view.panel,
    vscode.commands.registerCommand("pl0.showMachine", () => view.panel.show(false)),
    vscode.commands.registerCommand("pl0.moveMachine", (move?: MachineMove) => move && view.move(move).catch(ignore)),
    vscode.commands.registerCommand("pl0.debugAgain", (options?: { noDebug: boolean }) =>
      view.startAgain(options?.noDebug === true),
    ),
    vscode.debug.onDidChangeActiveDebugSession((session) => view.select(session)),
    vscode.debug.onDidTerminateDebugSession((session) => view.ended(session)),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({ onDidSendMessage: (message) => view.overhear(session, message) }),
    }),
  );
}

const MOVING_REQUESTS = new Set(["continue", "reverseContinue", "next", "stepIn", "stepOut", "stepBack"]);
const CHANGING_REQUESTS = new Set(["setVariable", "setExpression"]);

class MachinePanel {
  readonly panel: Panel<FromMachineView, MachineViewState>;
  /** The one that is shown, which may have ended. */
  private session: vscode.DebugSession | undefined;
  private readonly states = new WeakMap<vscode.DebugSession, MachineViewState>();
  /** A session in which the user closed the view, and so does not want it back. */
  private dismissedIn: vscode.DebugSession | undefined;
  private hasKeyboard = false;
  private readonly loan = new KeyboardLoan(() => void this.panel.show(false), KEYS_ARE_ON_LOAN);

  constructor(extensionUri: vscode.Uri) {
    this.panel = new Panel(extensionUri, {
      name: "machine",
      title: "PM/0 Machine",
      receive: (message) => void this.receive(message).catch(ignore),
      closed: () => {
        this.dismissedIn = this.session;
        this.hasKeyboard = false;
      },
    });
  }

  overhear(session: vscode.DebugSession, message: Partial<DebugProtocol.Event & DebugProtocol.Response>): void {
    const answered = (message.success && message.command) || "";
    if (message.event === "stopped") this.stopped(session, message.body);
    else if (message.event === "continued" || MOVING_REQUESTS.has(answered)) this.update(session, { phase: "running" });
    else if (CHANGING_REQUESTS.has(answered)) this.refresh().catch(ignore);
  }

  select(session: vscode.DebugSession | undefined): void {
    if (!session || !this.states.has(session) || session === this.session) return;
    this.session = session;
    this.refresh().catch(ignore);
  }

  ended(session: vscode.DebugSession): void {
    if (this.states.has(session)) this.update(session, { phase: "ended" });
  }

  async move(move: MachineMove): Promise<void> {
    const [request, granularity] = MOVES[move];
    if (this.state.phase === "stopped")
      await this.session?.customRequest(request, { threadId: THREAD_ID, granularity });
  }

  /** VS Code's own F5 cannot tell what to run while a view has the focus. */
  startAgain(noDebug: boolean): Thenable<unknown> {
    const { session } = this;
    if (!session || !this.panel.isActive) return vscode.commands.executeCommand(noDebug ? "pl0.run" : "pl0.debug");
    return vscode.debug.startDebugging(session.workspaceFolder, { ...session.configuration, noDebug }, { noDebug });
  }

  private get state(): MachineViewState {
    return (this.session && this.states.get(this.session)) ?? { phase: "idle" };
  }

  private stopped(
    session: vscode.DebugSession,
    { reason, text, hitBreakpointIds }: DebugProtocol.StoppedEvent["body"],
  ): void {
    const selected = vscode.debug.activeDebugSession;
    const staysWithOther = selected === this.session && selected !== session && this.state.phase === "stopped";
    this.states.set(session, { ...this.states.get(session), phase: "stopped" });
    if (staysWithOther) return;
    this.session = session;
    if (this.hasKeyboard || this.loan.isOut) this.loan.lend();
    const opensItself =
      vscode.workspace.getConfiguration("pl0").get("machineView.openOnStop") && this.dismissedIn !== session;
    // The call stack has room for only a few words of an answer.
    const isAnswer = text !== undefined && (reason === "goto" || hitBreakpointIds?.length === 0);
    if (this.panel.isOpen) this.refresh().catch(ignore);
    if (opensItself && (!this.panel.isOpen || isAnswer)) void this.panel.show(true);
    else if (isAnswer && !this.panel.isVisible) void vscode.window.showInformationMessage(inert(text));
  }

  private async refresh(): Promise<void> {
    const { session, state } = this;
    if (!session || !this.panel.isOpen) return;
    const picture: Picture | undefined = state.phase === "stopped" ? await session.customRequest(PICTURE) : undefined;
    this.update(session, picture ? { picture } : {});
  }

  private update(session: vscode.DebugSession, change: Partial<MachineViewState>): void {
    this.states.set(session, { phase: "idle", ...this.states.get(session), ...change });
    if (session === this.session) this.panel.post(this.state);
  }

  private async receive(message: FromMachineView | { type: "ready" }): Promise<void> {
    const { session, state } = this;
    if (message.type === "ready") await this.refresh();
    else if (message.type === "seek") await session?.customRequest(SEEK, { steps: message.steps });
    else if (message.type === "move") await this.move(message.move);
    else if (message.type === "focus") {
      this.hasKeyboard = message.hasFocus;
      if (message.hasFocus) this.loan.returned();
    } else if (state.picture) await reveal(uriOf(state.picture.program), rangeOf(message.range), true);
  }
}

/** A request fails if the session ends under it, and then there is nothing to draw. */
const ignore = () => {};
