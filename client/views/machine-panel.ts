// The Machine view's side in the extension: it fetches a picture at each stop, and passes on commands.
import type { DebugProtocol } from "@vscode/debugprotocol";
import * as vscode from "vscode";
import { PICTURE, type SourceRange, THREAD_ID } from "../../debug-adapter/custom-requests";
import type { Picture, PictureRecord } from "../../debug-adapter/picture-data";
import { selectedDepth, selectFrame } from "../debugging/call-stack";
import { DEBUG_TYPE } from "../debugging/launches";
import type { RunSessions } from "../debugging/runs";
import { rangeOf, reveal } from "../workspace/editors";
import { uriOf } from "../workspace/files";
import { FocusRestorer } from "../workspace/focus";
import { withoutLinks } from "../workspace/notifications";
import {
  type FromMachineView,
  type MachineMove,
  type MachineViewState,
  TAKE_KEYBOARD,
  type ToMachineView,
} from "./pages/messages";
import { Panel } from "./panel";
import type { WhyView } from "./why";

const MOVES = {
  backStatement: ["stepBack", "statement"],
  backInstruction: ["stepBack", "instruction"],
  instruction: ["stepIn", "instruction"],
  statement: ["stepIn", "statement"],
} as const;

/** The plain picture has no instructions, so a move by one would often show nothing. */
const PLAIN_MOVES = { ...MOVES, backInstruction: MOVES.backStatement, instruction: MOVES.statement };
const IS_PLAIN = "machineView.isPlain";

/** While it holds, the manifest's key bindings catch the view's keys in the editor. Users' own bindings copy its name. */
const CATCHES_KEYS = "pl0.machineKeysAreOnLoan";

export function registerMachinePanel(context: vscode.ExtensionContext, runs: RunSessions, why: WhyView): void {
  const view = new MachinePanel(context, runs, why);
  context.subscriptions.push(
    view.panel,
    vscode.commands.registerCommand("pl0.showMachine", () => view.panel.show(false)),
    vscode.commands.registerCommand("pl0.moveMachine", (move?: MachineMove) => move && view.move(move).catch(ignore)),
    vscode.commands.registerCommand("pl0.debugAgain", (options?: { noDebug: boolean }) =>
      view.startAgain(options?.noDebug === true),
    ),
    vscode.debug.onDidChangeActiveDebugSession((session) => view.select(session)),
    vscode.debug.onDidChangeActiveStackItem(() => view.followCallStack()),
    vscode.debug.onDidTerminateDebugSession((session) => view.ended(session)),
    vscode.debug.registerDebugAdapterTrackerFactory(DEBUG_TYPE, {
      createDebugAdapterTracker: (session) => ({
        onDidSendMessage: (message) => view.onAdapterMessage(session, message),
      }),
    }),
  );
}

const MOVING_REQUESTS = new Set(["continue", "reverseContinue", "next", "stepIn", "stepOut", "stepBack"]);
const CHANGING_REQUESTS = new Set(["setVariable", "setExpression"]);
const REFOCUS_MILLISECONDS = [120, 240, 480, 960];
/** The page shows as many of them as it has room for. */
const NEARBY_RECORDS = 16;

class MachinePanel {
  readonly panel: Panel<FromMachineView, ToMachineView | typeof TAKE_KEYBOARD>;
  /** The one that is shown, which may have ended. */
  private session: vscode.DebugSession | undefined;
  private readonly states = new WeakMap<vscode.DebugSession, MachineViewState>();
  /** A session in which the user closed the view, and so does not want it back. */
  private dismissedIn: vscode.DebugSession | undefined;
  private hasKeyboard = false;
  private pictureOptions = { selected: 0, unfolded: [] as number[] };
  /** While the call stack's selection is on its way to a record, the frames that it passes do not count. */
  private isSelecting = false;
  private readonly focus = new FocusRestorer(() => this.takeKeyboard(), CATCHES_KEYS);

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly runs: RunSessions,
    private readonly why: WhyView,
  ) {
    this.panel = new Panel(context.extensionUri, {
      name: "machine",
      title: "PM/0 Machine",
      receive: (message) => void this.receive(message).catch(ignore),
      closed: () => {
        this.dismissedIn = this.session;
        this.hasKeyboard = false;
      },
    });
  }

  onAdapterMessage(session: vscode.DebugSession, message: Partial<DebugProtocol.Event & DebugProtocol.Response>): void {
    const answered = (message.success && message.command) || "";
    if (message.event === "stopped") this.stopped(session, message.body);
    else if (message.event === "continued" || MOVING_REQUESTS.has(answered)) this.update(session, { phase: "running" });
    else if (CHANGING_REQUESTS.has(answered)) this.refresh().catch(ignore);
  }

  select(session: vscode.DebugSession | undefined): void {
    if (!session || !this.states.has(session) || session === this.session) return;
    this.session = session;
    this.pictureOptions = { selected: selectedDepth(session), unfolded: [] };
    this.refresh().catch(ignore);
  }

  followCallStack(): void {
    const selected = selectedDepth(this.session);
    if (this.isSelecting || selected === this.pictureOptions.selected) return;
    this.pictureOptions = { selected, unfolded: [] };
    this.refresh().catch(ignore);
  }

  ended(session: vscode.DebugSession): void {
    if (!this.runs.of(session)) return;
    if (this.state.phase === "idle" || this.state.phase === "ended") this.session = session;
    this.update(session, { phase: "ended" });
  }

  async move(move: MachineMove): Promise<void> {
    const [request, granularity] = (this.isPlain ? PLAIN_MOVES : MOVES)[move];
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

  private get isPlain(): boolean {
    return this.context.globalState.get(IS_PLAIN, false);
  }

  /** Now and then VS Code leaves the keyboard in the frame around the page, where keys are lost. The page then takes it. */
  private takeKeyboard(): void {
    void this.panel.show(false);
    for (const delay of REFOCUS_MILLISECONDS)
      setTimeout(() => !this.hasKeyboard && this.panel.isActive && this.panel.post(TAKE_KEYBOARD), delay);
  }

  private stopped(
    session: vscode.DebugSession,
    { reason, text, hitBreakpointIds }: DebugProtocol.StoppedEvent["body"],
  ): void {
    const selected = vscode.debug.activeDebugSession;
    const staysWithOther = selected === this.session && selected !== session && this.state.phase === "stopped";
    this.states.set(session, { ...this.states.get(session), phase: "stopped" });
    if (staysWithOther) return;
    this.pictureOptions = { selected: 0, unfolded: [] };
    this.session = session;
    if (this.hasKeyboard || this.focus.isPending) this.focus.restoreAfterStop();
    const opensItself =
      vscode.workspace.getConfiguration("pl0").get("machineView.openOnStop") && this.dismissedIn !== session;
    // The call stack has room for only a few words of an answer.
    const isAnswer = text !== undefined && (reason === "goto" || hitBreakpointIds?.length === 0);
    if (this.panel.isOpen) this.refresh().catch(ignore);
    if (opensItself && (!this.panel.isOpen || isAnswer)) void this.panel.show(true);
    else if (isAnswer && !this.panel.isVisible) void vscode.window.showInformationMessage(withoutLinks(text));
  }

  private async refresh(): Promise<void> {
    const { session, state } = this;
    if (!session || !this.panel.isOpen) return;
    const options = { ...this.pictureOptions, nearby: NEARBY_RECORDS };
    const picture: Picture | undefined =
      state.phase === "stopped" ? await session.customRequest(PICTURE, options) : undefined;
    this.update(session, picture ? { picture } : {});
  }

  private update(session: vscode.DebugSession, change: Partial<MachineViewState>): void {
    this.states.set(session, { phase: "idle", ...this.states.get(session), ...change });
    if (session === this.session) this.post();
  }

  private post(): void {
    this.panel.post({ ...this.state, isPlain: this.isPlain });
  }

  private async receive(message: FromMachineView | { type: "ready" }): Promise<void> {
    const run = this.runs.of(this.session);
    switch (message.type) {
      case "ready":
        return this.refresh();
      case "move":
        return this.move(message.move);
      case "seek":
        return run && this.runs.goTo(run, message.steps);
      case "goBack":
        return run && this.runs.goTo(run);
      case "why":
        return run && this.why.explainOutput(run, message.piece.text, message.piece.steps);
      case "focus":
        this.hasKeyboard = message.hasFocus;
        return message.hasFocus ? this.focus.regained() : undefined;
      case "reveal":
        return this.reveal(message.range);
      case "select":
        return this.selectRecord(message.record);
      case "unfold": {
        const deepest = this.state.picture?.records.at(-1)?.depth ?? 0;
        this.pictureOptions.unfolded.push(...message.depths.map((depth) => deepest - depth));
        return this.refresh();
      }
      case "plain":
        await this.context.globalState.update(IS_PLAIN, message.isPlain);
        return this.post();
    }
  }

  private async selectRecord({ depth, range }: PictureRecord): Promise<void> {
    const { session, state } = this;
    if (!session || state.phase !== "stopped" || depth === this.pictureOptions.selected) return this.reveal(range);
    this.pictureOptions = { selected: depth, unfolded: [] };
    this.isSelecting = true;
    try {
      await this.refresh();
      const isSelected = await selectFrame(session, depth, state.picture?.records.at(-1)?.depth ?? 0, () =>
        this.focus.restoreAfterStop(),
      );
      if (!isSelected) await this.reveal(range);
    } finally {
      this.isSelecting = false;
    }
  }

  private async reveal(range: SourceRange): Promise<void> {
    const { picture } = this.state;
    if (picture) await reveal(uriOf(picture.program), rangeOf(range), true);
  }
}

/** A request fails if the session ends under it, and then there is nothing to draw. */
const ignore = () => {};
