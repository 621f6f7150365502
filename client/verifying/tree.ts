// Builds items for the Test Explorer whose results are known already.
import * as vscode from "vscode";
import { printable } from "../../text/words";

export class ResultTree {
  private readonly results: ((run: vscode.TestRun) => void)[] = [];

  constructor(private readonly controller: vscode.TestController) {}

  leaf(
    id: string,
    label: string,
    report: (run: vscode.TestRun, item: vscode.TestItem) => void,
    uri?: vscode.Uri,
  ): vscode.TestItem {
    const item = this.controller.createTestItem(id, label, uri);
    this.results.push((run) => report(run, item));
    return item;
  }

  passed(id: string, label: string): vscode.TestItem {
    return this.leaf(id, label, (run, item) => run.passed(item));
  }

  skipped(id: string, label: string, description?: string): vscode.TestItem {
    return Object.assign(
      this.leaf(id, label, (run, item) => run.skipped(item)),
      { description },
    );
  }

  errored(id: string, label: string, message: string, uri: vscode.Uri): vscode.TestItem {
    return this.leaf(id, label, (run, item) => run.errored(item, new vscode.TestMessage(message)), uri);
  }

  /** There is none without children. */
  branch(id: string, label: string, children: readonly vscode.TestItem[], description?: string): vscode.TestItem[] {
    const item = Object.assign(this.controller.createTestItem(id, label), { description });
    item.children.replace(inOrder(children));
    return children.length > 0 ? [item] : [];
  }

  show(roots: readonly vscode.TestItem[], profile: vscode.TestRunProfile | undefined, output: readonly string[]): void {
    const { controller } = this;
    controller.items.replace(inOrder(roots));
    const run = controller.createTestRun(
      new vscode.TestRunRequest(undefined, undefined, profile),
      controller.label,
      false,
    );
    run.appendOutput(output.map((line) => `${printable(line)}\r\n`).join(""));
    for (const report of this.results) report(run);
    run.end();
  }
}

const inOrder = (items: readonly vscode.TestItem[]): vscode.TestItem[] =>
  items.map((item, index) => Object.assign(item, { sortText: `${index}`.padStart(4, "0") }));
