// Verifying's place in the Test Explorer, and what its Run and Debug buttons do.
import * as vscode from "vscode";
import type { Report } from "../../verify";
import { checkAgain } from "./check-again";
import { checkAll } from "./check-all";
import { debugFinding } from "./debugging";
import type { Job } from "./job";
import { SavedFiles } from "./saved-files";
import { canPin } from "./texts";
import { DEBUGGABLE, ResultTree, RUNNABLE } from "./tree";
import { type Verifier, watch } from "./watching";

const TITLE = "Verify My Compiler";

export class VerifyExplorer {
  /** Of the last run of all the checks. */
  report: Report | undefined;
  private readonly controller = vscode.tests.createTestController("pl0.verify", TITLE);
  private readonly panel = vscode.window.createOutputChannel("PL/0 Finding", "plaintext");
  private readonly files: SavedFiles;
  private readonly tree: ResultTree;
  private readonly profile: vscode.TestRunProfile;
  private readonly unfinished = new Set<vscode.CancellationTokenSource>();
  private lastRun: Promise<unknown> = Promise.resolve();

  constructor(
    context: vscode.ExtensionContext,
    private readonly verifier: Verifier,
    public folder: vscode.WorkspaceFolder,
  ) {
    const { Run, Debug } = vscode.TestRunProfileKind;
    const { controller } = this;
    this.files = new SavedFiles(context);
    this.tree = new ResultTree(controller, this.files);
    this.profile = controller.createRunProfile("Verify", Run, (request) => this.run(request), true, RUNNABLE);
    controller.createRunProfile("Debug", Debug, (request) => this.debug(request), true, DEBUGGABLE);
    context.subscriptions.push(controller, this.panel, { dispose: () => this.stopAll() });
    setContext("pl0.hasVerified", true);
  }

  async verify(folder: vscode.WorkspaceFolder): Promise<void> {
    this.folder = folder;
    await vscode.commands.executeCommand("workbench.view.testing.focus");
    await this.run(new vscode.TestRunRequest(undefined, undefined, this.profile, false, false));
  }

  /** Runs take turns. One of all the checks stops those before it, as it replaces their results. */
  private async run(request: vscode.TestRunRequest): Promise<void> {
    const { tree, folder, verifier } = this;
    const { include = [] } = request;
    const isOfFindings = include.length > 0 && include.every((item) => tree.rerunsOf(item).length > 0);
    if (!isOfFindings) this.stopAll();
    const stop = new vscode.CancellationTokenSource();
    const { token } = stop;
    const run = this.controller.createTestRun(request, TITLE, false);
    const job: Job = { tree, run, token, verify: (watcher) => watch(verifier, folder, token, watcher) };
    run.token.onCancellationRequested(() => stop.cancel());
    this.unfinished.add(stop);
    const start = () => (isOfFindings ? checkAgain(job, include) : checkAll(job, (report) => this.keep(report)));
    const ended = this.lastRun.then(() => (token.isCancellationRequested ? undefined : start()));
    this.lastRun = Promise.allSettled([ended]);
    await ended.finally(() => {
      this.unfinished.delete(stop);
      run.end();
    });
  }

  private stopAll(): void {
    for (const stop of this.unfinished) stop.cancel();
  }

  private keep(report: Report | undefined): void {
    if (!report !== !this.report) setContext("pl0.canPinProbed", report !== undefined && canPin(report));
    this.report = report;
  }

  private async debug({ include = [] }: vscode.TestRunRequest): Promise<void> {
    const rows = include.flatMap((item) => this.tree.rerunsOf(item)).map((index) => this.tree.findingAt(index)?.row);
    const { finding, files = [] } = rows.find((row) => row?.canDebug) ?? {};
    const uris = files.map((file) => this.files.uriOf(file));
    if (finding) await debugFinding(finding, uris, this.folder, this.panel);
  }
}

const setContext = (key: string, value: boolean): void => void vscode.commands.executeCommand("setContext", key, value);
