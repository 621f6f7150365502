// Which session is in which run. A run whose session has ended gets a new one when the user goes back into it.
import * as vscode from "vscode";
import { SEEK } from "../../debug-adapter/custom-requests";
import { baseName } from "../../debug-adapter/program/locations";
import type { Run } from "../../debug-adapter/program/run";
import { registerStartPoint } from "./launches";

export class RunSessions implements vscode.Disposable {
  /** The one that was entered last. */
  latest: Run | undefined;
  private readonly bySession = new WeakMap<vscode.DebugSession, Run>();
  private readonly lastSessions = new WeakMap<Run, vscode.DebugSession>();
  private readonly ended = new WeakSet<vscode.DebugSession>();
  private readonly reopening = new Map<Run, Promise<unknown>>();
  private readonly listener = vscode.debug.onDidTerminateDebugSession((session) => this.ended.add(session));

  onRunEntered(session: vscode.DebugSession, run: Run): void {
    this.latest = run;
    this.bySession.set(session, run);
    this.lastSessions.set(run, session);
  }

  of(session: vscode.DebugSession | undefined): Run | undefined {
    return session && this.bySession.get(session);
  }

  /** Takes the user to a moment of a run, by default its last. */
  async goTo(run: Run, steps = run.past.frontier): Promise<void> {
    const session = this.debuggerOf(run);
    await (session ? session.customRequest(SEEK, { steps }) : this.sessionIn(run, steps));
  }

  /** The session that is debugging a run. If there is none, one starts at `steps`. */
  async sessionIn(run: Run, steps: number): Promise<vscode.DebugSession | undefined> {
    if (!this.debuggerOf(run) && !this.reopening.has(run))
      this.reopening.set(
        run,
        this.reopen(run, steps).finally(() => this.reopening.delete(run)),
      );
    await this.reopening.get(run);
    return this.debuggerOf(run);
  }

  dispose(): void {
    this.listener.dispose();
  }

  private isIn(session: vscode.DebugSession, run: Run): boolean {
    return !this.ended.has(session) && this.of(session) === run;
  }

  private debuggerOf(run: Run): vscode.DebugSession | undefined {
    const session = this.lastSessions.get(run);
    return session && this.isIn(session, run) && !session.configuration.noDebug ? session : undefined;
  }

  private async reopen(run: Run, steps: number): Promise<void> {
    const last = this.lastSessions.get(run) as vscode.DebugSession;
    // Under Ctrl+F5 it may still be running, with no history.
    if (this.isIn(last, run)) await vscode.debug.stopDebugging(last);
    const name = `${baseName(run.location)}, revisited`;
    await vscode.debug.startDebugging(
      last.workspaceFolder,
      { ...last.configuration, name, noDebug: false, startPointId: registerStartPoint({ run, steps }) },
      { noDebug: false, suppressSaveBeforeStart: true },
    );
  }
}
