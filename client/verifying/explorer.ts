// Verifying in the Test Explorer: a run of all the checks, or of some findings again.
import * as vscode from "vscode";
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import type { BuildFailed } from "../../verify/processes/build.node";
import { STAGE_TITLES, summaryOf } from "../../verify/report/wording";
import { untested } from "../../verify/stages/stage";
import { CannotStart, STAGES } from "../../verify/tools/tool";
import { reveal } from "../workspace/editors";
import { debugFinding } from "./debugging";
import { tellFailure, tellFixed, tellOutcome } from "./notices";
import { findingRow, type Row, rowsOf, stepRow, troubleRow } from "./rows";
import { SavedFiles } from "./saved-files";
import { canPin, explanationOf, textOf, unreadableLines } from "./texts";
import { DEBUGGABLE, ResultTree, RUNNABLE } from "./tree";
import { type Verifier, watch } from "./watching";

const TITLE = "Verify My Compiler";
const STOPPED = untested("Verifying was stopped before this check had a verdict.");

const { executeCommand } = vscode.commands;

export class VerifyExplorer {
  /** The checks as the tree shows them. */
  report: Report | undefined;
  private readonly controller = vscode.tests.createTestController("pl0.verify", TITLE);
  private readonly panel = vscode.window.createOutputChannel("PL/0 Finding", "plaintext");
  private readonly files: SavedFiles;
  private readonly tree: ResultTree;
  private readonly profile: vscode.TestRunProfile;
  /** Each as it last failed. */
  private findings: Finding[] = [];
  private running: { readonly stop: vscode.CancellationTokenSource; readonly ended: Promise<void> } | undefined;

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
    context.subscriptions.push(controller, this.panel, { dispose: () => this.running?.stop.cancel() });
    void executeCommand("setContext", "pl0.hasVerified", true);
  }

  async verify(folder: vscode.WorkspaceFolder): Promise<void> {
    this.folder = folder;
    await executeCommand("workbench.view.testing.focus");
    await this.run(new vscode.TestRunRequest(undefined, undefined, this.profile, false, false));
  }

  /** A new run stops the one that is under way. */
  private run(request: vscode.TestRunRequest): Promise<void> {
    const [earlier, stop] = [this.running, new vscode.CancellationTokenSource()];
    const start = async () => {
      earlier?.stop.cancel();
      await Promise.allSettled([earlier?.ended]);
      if (stop.token.isCancellationRequested) return;
      const run = this.controller.createTestRun(request, TITLE, false);
      run.token.onCancellationRequested(() => stop.cancel());
      const { include = [] } = request;
      const isOfFindings = include.length > 0 && include.every((item) => this.rerunsOf(item).length > 0);
      const work = isOfFindings ? this.checkAgain(include, run, stop.token) : this.checkAll(run, stop.token);
      await work.finally(() => run.end());
    };
    this.running = { stop, ended: start() };
    return this.running.ended;
  }

  private async checkAll(run: vscode.TestRun, token: vscode.CancellationToken): Promise<void> {
    const { tree } = this;
    const seen = new Set<unknown>();
    const isNew = (each: unknown) => seen.size < seen.add(each).size;
    const look = async (step: string, report: Report | undefined) => {
      this.report = report;
      this.findings = [...(report?.findings ?? [])];
      await tree.show(report ? rowsOf(report) : [stepRow(step)], run);
      for (const note of report?.notes.filter(isNew) ?? []) print(run, textOf([note]));
      for (const finding of this.findings.filter(isNew)) printFinding(run, finding);
      const isPinnable = report !== undefined && canPin(report);
      if (isNew(isPinnable)) await executeCommand("setContext", "pl0.canPinProbed", isPinnable);
      // Each is unfolded once, when it first has something in it.
      for (const id of [...STAGES.toReversed(), "notes", "untested", "findings"]) {
        const branch = tree.itemAt(id);
        const [[, first = branch] = []] = branch?.children ?? [];
        if (first && isNew(`${id} ${first === branch}`)) await executeCommand("vscode.revealTestInExplorer", first);
      }
    };
    try {
      await this.files.clear();
      const report = await watch(this.verifier, this.folder, token, { look });
      await look("done", report);
      print(run, `\n${summaryOf(report)}`);
      const [unreadable] = report.unreadable.keys();
      if (unreadable) await this.open(rowsOf(report).find(({ id }) => id === unreadable));
      tellOutcome(report);
    } catch (error) {
      const trouble = token.isCancellationRequested ? [] : [await this.tellTrouble(error as Error, run)];
      await tree.show([...trouble, ...(this.report ? rowsOf(stopped(this.report)) : [])], run);
    }
  }

  /** The items that were asked for, and the findings' own, get the new verdict. */
  private async checkAgain(
    asked: readonly vscode.TestItem[],
    run: vscode.TestRun,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const { tree } = this;
    const indices = [...new Set(asked.flatMap((item) => this.rerunsOf(item)))];
    const own = indices.flatMap((index) => tree.itemAt("findings", `${index}`) ?? []);
    const waiting = new Set([...own, ...asked.filter(({ children }) => children.size === 0)]);
    const verdicts = new Map<number, Partial<Row>>();
    for (const item of waiting) run.started(item);
    try {
      for (const index of indices) {
        verdicts.set(index, await this.verdictOn(index, run, token));
        for (const item of waiting) {
          const all = this.rerunsOf(item).map((each) => verdicts.get(each));
          if (all.includes(undefined)) continue;
          const { label, ...verdict } = all.find((each) => each?.state !== "passed") ?? all[0] ?? {};
          await tree.change(item, { ...verdict, ...(label && own.includes(item) && { label }) }, run);
          waiting.delete(item);
        }
      }
      if ([...verdicts.values()].every(({ state }) => state === "passed")) tellFixed();
    } catch (error) {
      const trouble = token.isCancellationRequested ? undefined : await this.tellTrouble(error as Error, run);
      for (const item of waiting) await tree.change(item, trouble ? erroredBy(trouble.message) : {}, run);
    }
  }

  private async verdictOn(index: number, run: vscode.TestRun, token: vscode.CancellationToken): Promise<Partial<Row>> {
    const only = this.findings[index] as Finding;
    const report = await watch(this.verifier, this.folder, token, { only, look: async () => {} });
    const [check = untested("The settings have no command for this tool now.")] = report.checks;
    if (check.status === "failed") {
      // The title of a whole run knows what the program was made to try.
      const finding = { ...check.finding, ...(check.finding.message === only.message && { title: only.title }) };
      this.findings[index] = finding;
      printFinding(run, finding);
      const { label, state, message, files, canDebug } = findingRow(finding, index, report.target);
      return { label, state, message, files, canDebug };
    }
    if (check.status !== "untested") {
      print(run, `Fixed: ${textOf([only.title])}`);
      return { state: "passed", canDebug: false };
    }
    const unreadable = report.unreadable.get(only.stage);
    const message = textOf(unreadable ? unreadableLines(unreadable) : [check.reason, ...(check.evidence ?? [])]);
    print(run, message);
    return erroredBy(message);
  }

  private async tellTrouble(error: Error, run: vscode.TestRun): Promise<Row> {
    const { output } = error as Partial<BuildFailed>;
    const headline = `Could not verify: ${error.message}`;
    const lines = [headline, "", ...(output ?? []).map((line) => `  ${line}`)];
    const row = troubleRow("trouble", output ? "The build failed" : "Verifying failed", lines);
    print(run, textOf(lines));
    if (output) await this.open(row);
    tellFailure(headline, error instanceof CannotStart);
    return row;
  }

  private async open(row: Row | undefined): Promise<void> {
    const [file] = row?.files ?? [];
    if (!file) return;
    await this.files.save([file]);
    await reveal(this.files.uriOf(file), new vscode.Range(0, 0, 0, 0), true);
  }

  private async debug({ include = [] }: vscode.TestRunRequest): Promise<void> {
    const [index] = include.flatMap((item) => this.rerunsOf(item));
    const [finding, item] = [this.findings[index ?? -1], this.tree.itemAt("findings", `${index}`)];
    const files = (item && this.tree.rowOf(item)?.files) ?? [];
    const uris = files.map((file) => this.files.uriOf(file));
    if (finding) await debugFinding(finding, uris, this.folder, this.panel);
  }

  private rerunsOf(item: vscode.TestItem): readonly number[] {
    return this.tree.rowOf(item)?.reruns ?? [];
  }
}

const erroredBy = (message: string | undefined): Partial<Row> => ({ state: "errored", message });

const stopped = (report: Report): Report => ({
  ...report,
  checks: report.checks.map((check): Check => (check.status === "pending" ? { ...check, ...STOPPED } : check)),
});

const print = (run: vscode.TestRun, text: string): void => run.appendOutput(`${text}\n`.replaceAll("\n", "\r\n"));

const printFinding = (run: vscode.TestRun, finding: Finding): void =>
  print(run, `\n${textOf([`${STAGE_TITLES[finding.stage]}. ${finding.title}`])}\n${explanationOf(finding)}`);
