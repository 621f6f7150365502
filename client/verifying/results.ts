// A verification in the Test Explorer: the findings, what was not tested, and under each stage its checks.
import * as vscode from "vscode";
import { printable } from "../../text/words";
import type { Check, Report } from "../../verify";
import type { Finding } from "../../verify/findings";
import type { Group } from "../../verify/plan";
import { configOf, filesOf } from "../../verify/report/files";
import {
  byReason,
  checksAt,
  featuresOutside,
  GROUP_TITLES,
  resultsOf,
  STAGE_TITLES,
  summaryOf,
  tallyOf,
  undoneIn,
} from "../../verify/report/wording";
import { STAGES } from "../../verify/tools/tool";
import { launchOf } from "../debugging/launches";
import { reveal } from "../workspace/editors";
import { ResultTree } from "./tree";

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

  async show(report: Report, folder: vscode.WorkspaceFolder, asked?: vscode.TestRunRequest): Promise<void> {
    const { controller, failed } = this;
    const { saved, doubts } = await this.save(report);
    const tree = new ResultTree(controller);
    this.folder = folder;
    failed.clear();
    const failing = (id: string, label: string, files: Saved, isLocated: boolean) => {
      const item = tree.leaf(id, label, (run, own) => run.failed(own, messageOf(files, isLocated)), files.source);
      failed.set(Object.assign(item, { tags: files.code ? [DEBUGGABLE] : [] }), files);
      return item;
    };
    const itemOf = (check: Check, id: string, label = check.name) => {
      const files = check.status === "failed" && saved.find(({ finding }) => finding === check.finding);
      if (files) return failing(id, label, files, false);
      return check.status === "untested" ? tree.skipped(id, label, check.reason) : tree.passed(id, label);
    };
    const group = (checks: readonly Check[], name: Group) => {
      const members = checks.filter((check) => check.group === name);
      if (name !== "random")
        return tree.branch(
          name,
          GROUP_TITLES[name],
          members.map((check, at) => itemOf(check, `${at}`)),
          tallyOf(members),
        );
      const worst =
        members.find(({ status }) => status === "failed") ??
        members.find(({ status }) => status === "untested") ??
        members[0];
      return worst ? [Object.assign(itemOf(worst, name, GROUP_TITLES[name]), { description: tallyOf(members) })] : [];
    };

    const findings = saved.map((files, at) => failing(`${at}`, `${at + 1}. ${headlineOf(files.finding)}`, files, true));
    const undone = doubts.map(({ title, text, uri }, at) => tree.errored(`${at}`, title, text, uri));
    const stages = STAGES.flatMap((stage) => {
      const checks = checksAt(report, stage);
      return tree.branch(
        stage,
        STAGE_TITLES[stage],
        (Object.keys(GROUP_TITLES) as Group[]).flatMap((name) => group(checks, name)),
      );
    });
    const outside = featuresOutside(report).map((name) => tree.skipped(name, name));
    tree.show(
      [
        ...tree.branch("findings", "Findings", findings),
        ...tree.branch("untested", "Not tested", undone),
        ...stages,
        ...tree.branch("outside", "Not in this language", outside),
      ],
      asked?.profile,
      [...report.notes, summaryOf(report)],
    );
    await vscode.commands.executeCommand("workbench.view.testing.focus");
    const [first] = [...findings, ...undone];
    if (first) await vscode.commands.executeCommand("vscode.revealTestInExplorer", first);
    if (report.unreadable.size > 0 && doubts[0]) await reveal(doubts[0].uri, START, true);
  }

  /** In the extension's own folder for this workspace, where each run replaces the last. */
  private async save(
    report: Report,
  ): Promise<{ saved: Saved[]; doubts: { title: string; uri: vscode.Uri; text: string }[] }> {
    const { fs } = vscode.workspace;
    const { findings, target } = report;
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
    const saved = findings.map(async (finding, index) => {
      const [source = home, code] = await Promise.all(filesOf(finding, index + 1, target).map(write));
      return { finding, source, code };
    });
    // A click on an item shows nothing unless the item has a file.
    const doubts = doubtsIn(report).map(async ({ title, lines }, index) => {
      const text = `${[title, "", ...lines.flatMap(sentencesOf)].map(printable).join("\n")}\n`;
      return { title, text, uri: await write({ name: `${index + 1}-not-tested.txt`, text }) };
    });
    return { saved: await Promise.all(saved), doubts: await Promise.all(doubts) };
  }

  private async debug({ include = [] }: vscode.TestRunRequest): Promise<void> {
    const isIn = (item: vscode.TestItem | undefined): boolean =>
      !!item && (include.includes(item) || isIn(item.parent));
    const [, files] = [...this.failed].find(([item, { code }]) => code && isIn(item)) ?? [];
    if (!files?.code) return;
    await reveal(files.code, START, false);
    await vscode.debug.startDebugging(
      this.folder,
      launchOf(files.code, { input: files.finding.program.input, stopOnEntry: true }),
    );
  }
}

const headlineOf = ({ message }: Finding): string => printable(message.split("\n")[0] ?? "").replace(/ It said.*/, "");

/** Only the finding's own item marks the file, or each check that it fails would add the same note. */
function messageOf({ finding, source }: Saved, isLocated: boolean): vscode.TestMessage {
  const message = new vscode.TestMessage(
    [...finding.message.split("\n"), ...resultsOf(finding)].map(printable).join("\n"),
  );
  const line = finding.program.file.text.trimEnd().split("\n").length - 1;
  if (isLocated) message.location = new vscode.Location(source, new vscode.Position(line, 0));
  return message;
}

/** One for each reason why checks are undone. A skipped check alone would leave its group looking passed. */
function doubtsIn(report: Report): { title: string; lines: readonly string[] }[] {
  const unreadable = [...report.unreadable].map(([stage, { lines }]) => ({
    title: `${STAGE_TITLES[stage]} could not be read`,
    lines,
  }));
  const undone = undoneIn(report).filter(({ stage }) => !report.unreadable.has(stage));
  const others = byReason(undone).map(({ names, reason, evidence }) => ({
    title: names.join(", "),
    lines: [reason, ...evidence],
  }));
  return [...unreadable, ...others];
}

/** An editor does not wrap lines. What the tool printed stays as it is. */
const sentencesOf = (line: string): string[] => (/^\s*>|^The command/.test(line) ? [line] : line.split(/(?<=\.) /));
