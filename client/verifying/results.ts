// A verification in the Test Explorer: the findings, and under each stage its ladder.
import * as vscode from "vscode";
import { printable } from "../../text/words";
import type { Finding } from "../../verify/causes";
import { configOf, filesOf } from "../../verify/saved";
import { STAGES } from "../../verify/tool";
import type { Check, Group, Verification } from "../../verify/verify";
import { GROUP_TITLES, resultsOf, STAGE_TITLES } from "../../verify/wording";
import { launchOf } from "../debugging/launches";
import { reveal } from "../workspace/editors";

type Rerun = (
  folder: vscode.WorkspaceFolder,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
) => Promise<void>;

interface Saved {
  readonly finding: Finding;
  readonly source: vscode.Uri;
  /** The compiler's code, or what the machine was given. */
  readonly code: vscode.Uri | undefined;
}

const DEBUGGABLE = new vscode.TestTag("finding");
const START = new vscode.Range(0, 0, 0, 0);

export class VerifyResults {
  private readonly controller = vscode.tests.createTestController("pl0.verify", "Verify My Compiler");
  private readonly failed = new Map<vscode.TestItem, Saved>();
  private folder: vscode.WorkspaceFolder | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    rerun: Rerun,
  ) {
    const { Run, Debug } = vscode.TestRunProfileKind;
    const { controller } = this;
    controller.createRunProfile(
      "Verify",
      Run,
      (request, token) => this.folder && rerun(this.folder, request, token),
      true,
    );
    controller.createRunProfile("Debug", Debug, (request) => this.debug(request), true, DEBUGGABLE);
    context.subscriptions.push(controller);
  }

  async show(verification: Verification, folder: vscode.WorkspaceFolder, asked?: vscode.TestRunRequest): Promise<void> {
    const { controller, failed } = this;
    const saved = await this.save(verification);
    const passed: vscode.TestItem[] = [];
    this.folder = folder;
    failed.clear();
    const leaf = (id: string, label: string, cause: Finding | undefined) => {
      const files = saved.find(({ finding }) => finding === cause);
      const item = controller.createTestItem(id, label, files?.source);
      if (files) failed.set(Object.assign(item, { tags: files.code ? [DEBUGGABLE] : [] }), files);
      else passed.push(item);
      return item;
    };
    const branch = (id: string, label: string, children: readonly vscode.TestItem[]) => {
      const item = controller.createTestItem(id, label);
      for (const [index, child] of children.entries()) child.sortText = `${index}`.padStart(4, "0");
      item.children.replace(children);
      return children.length > 0 ? [item] : [];
    };
    const group = (checks: readonly Check[], name: Group) => {
      const members = checks.filter((check) => check.group === name);
      const failures = members.flatMap(({ finding }) => finding ?? []);
      if (name !== "random")
        return branch(
          name,
          GROUP_TITLES[name],
          members.map((each) => leaf(each.name, each.name, each.finding)),
        );
      const item = leaf(name, GROUP_TITLES[name], failures[0]);
      return [Object.assign(item, { description: `${members.length - failures.length} of ${members.length} pass` })];
    };
    const findings = saved.map(({ finding }, index) =>
      leaf(`${index}`, `${index + 1}. ${headlineOf(finding)}`, finding),
    );
    const stages = STAGES.flatMap((stage) => {
      const checks = verification.checks.filter((check) => check.stage === stage);
      const groups = (Object.keys(GROUP_TITLES) as Group[]).flatMap((name) => group(checks, name));
      return checks.length > 0 ? branch(stage, STAGE_TITLES[stage], groups) : [];
    });
    const roots = [...branch("findings", "Findings", findings), ...stages];
    for (const [index, root] of roots.entries()) root.sortText = `${index}`;
    controller.items.replace(roots);

    const run = controller.createTestRun(
      new vscode.TestRunRequest(undefined, undefined, asked?.profile),
      "Verify My Compiler",
      false,
    );
    run.appendOutput(verification.notes.map((note) => `${printable(note)}\r\n`).join(""));
    for (const item of passed) run.passed(item);
    for (const [item, files] of failed) run.failed(item, messageOf(files, findings.includes(item)));
    run.end();
    await vscode.commands.executeCommand("workbench.view.testing.focus");
    if (findings[0]) await vscode.commands.executeCommand("vscode.revealTestInExplorer", findings[0]);
  }

  /** In the extension's own folder for this workspace, where each run replaces the last. */
  private async save({ findings, target }: Verification): Promise<Saved[]> {
    const { fs } = vscode.workspace;
    const home = vscode.Uri.file(
      vscode.Uri.joinPath(this.context.storageUri ?? this.context.globalStorageUri, "verify").fsPath,
    );
    await fs.delete(home, { recursive: true }).then(undefined, () => {});
    const write = async ({ name, text }: { name: string; text: string }) => {
      const uri = vscode.Uri.joinPath(home, name);
      await fs.writeFile(uri, new TextEncoder().encode(text));
      return uri;
    };
    await write(configOf(target));
    return Promise.all(
      findings.map(async (finding, index) => {
        const [source = home, code] = await Promise.all(filesOf(finding, index + 1, target).map(write));
        return { finding, source, code };
      }),
    );
  }

  private async debug({ include = [] }: vscode.TestRunRequest): Promise<void> {
    const isIn = (item: vscode.TestItem | undefined): boolean =>
      !!item && (include.includes(item) || isIn(item.parent));
    const [, files] = [...this.failed].find(([item, { code }]) => code && isIn(item)) ?? [];
    if (!files?.code) return;
    await reveal(files.code, START, false);
    await vscode.debug.startDebugging(
      this.folder,
      launchOf(files.code, { input: files.finding.trial.input, stopOnEntry: true }),
    );
  }
}

const headlineOf = ({ message }: Finding): string => printable(message.split("\n")[0] ?? "").replace(/ It said.*/, "");

/** Only the finding's own item marks the file, or each rung that it fails would add the same note. */
function messageOf({ finding, source }: Saved, isLocated: boolean): vscode.TestMessage {
  const message = new vscode.TestMessage(
    [...finding.message.split("\n"), ...resultsOf(finding)].map(printable).join("\n"),
  );
  const line = finding.trial.file.text.trimEnd().split("\n").length - 1;
  if (isLocated) message.location = new vscode.Location(source, new vscode.Position(line, 0));
  return message;
}
