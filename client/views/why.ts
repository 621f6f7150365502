// Why This Value?: a tree of assignments and decisions, each under the value that it explains.
import * as vscode from "vscode";
import { type Cause, type Question, WHY } from "../../debug-adapter/custom-requests";
import type { Run } from "../../debug-adapter/program/run";
import type { RunSessions } from "../debugging/runs";
import { FocusRestorer } from "../workspace/focus";
import { showRefusal } from "../workspace/notifications";

const VIEW = "pl0.causes";

const ICONS: Record<Cause["kind"], string> = {
  statement: "symbol-variable",
  argument: "symbol-method",
  input: "record-keys",
  constant: "symbol-constant",
  unassigned: "warning",
  edit: "edit",
  decision: "git-branch",
  other: "references",
  declaration: "symbol-namespace",
};

export interface CauseRow extends Cause {
  readonly run: Run;
  readonly parent?: CauseRow;
}

export class WhyView implements vscode.TreeDataProvider<CauseRow>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView(VIEW, { treeDataProvider: this, showCollapseAll: true });
  private readonly focus = new FocusRestorer(
    () => void vscode.commands.executeCommand(`${VIEW}.focus`),
    "pl0.causeKeysAreOnLoan",
  );
  private root: CauseRow | undefined;
  private asked = 0;

  constructor(private readonly runs: RunSessions) {}

  /** Goes to the `write` that printed a value, and starts the tree there. */
  async explainOutput(run: Run, text: string, steps: number): Promise<void> {
    await this.runs.goTo(run, steps);
    await this.explain(await this.runs.sessionIn(run, steps), { label: text.trim(), steps });
  }

  async explain(session: vscode.DebugSession | undefined, question: Question | { name: string }): Promise<void> {
    const [run, turn] = [this.runs.of(session), ++this.asked];
    if (!session || !run) return;
    const progress = { location: vscode.ProgressLocation.Window, title: "Searching the run" };
    const cause: Cause = await vscode.window.withProgress(progress, () => session.customRequest(WHY, question));
    if (turn !== this.asked) return;
    this.show({ ...cause, run });
    await this.view.reveal(this.root as CauseRow, { focus: true, select: false });
    this.focus.restoreAfterStop();
  }

  /** Setting a variable replaces a run's future, and the tree may tell of that. */
  forget(run: Run | undefined): void {
    if (this.root && this.root.run === run && this.root.steps >= run.past.frontier) this.show(undefined);
  }

  async goTo(row: CauseRow): Promise<void> {
    await this.runs.goTo(row.run, row.steps);
    this.focus.restoreAfterStop();
    await this.view.reveal(row, { expand: true });
  }

  getTreeItem(row: CauseRow): vscode.TreeItem {
    const { label, kind, text, range, operands, conditions, parent } = row;
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    // A decision has its values in its label, and its text says what came of it.
    const isDecision = kind === "decision";
    const values = isDecision ? "" : operands.map((operand) => operand.label).join(", ");
    const details = [text, values && `with ${values}`, range && `line ${range.start.line + 1}`].filter(Boolean);
    // What a `write` prints is often one variable, and the question is then about that.
    const isOpen = !parent || (!parent.parent && parent.operands.length === 1 && !isDecision);
    return {
      label,
      description: `${isDecision ? "→" : "←"}  ${details.join("  ·  ")}`,
      tooltip: [label, ...details].join("\n"),
      accessibilityInformation: { label: `${label}${range && !isDecision ? ", from" : ":"} ${details.join(", ")}` },
      iconPath: new vscode.ThemeIcon(ICONS[kind]),
      collapsibleState: operands.length + conditions.length === 0 ? None : isOpen ? Expanded : Collapsed,
      command: { command: "pl0.goToCause", title: "Go to This Moment", arguments: [row] },
    };
  }

  async getChildren(parent?: CauseRow): Promise<CauseRow[]> {
    if (!parent) return this.root ? [this.root] : [];
    const { run, steps, operands, conditions } = parent;
    const session = await this.runs.sessionIn(run, steps);
    const rowOf = async (question: Question) => ({ ...(await session?.customRequest(WHY, question)), run, parent });
    return session ? Promise.all([...operands, ...conditions].map(rowOf)).catch(showRefusal) : [];
  }

  getParent({ parent }: CauseRow): CauseRow | undefined {
    return parent;
  }

  dispose(): void {
    this.view.dispose();
  }

  private show(root: CauseRow | undefined): void {
    this.root = root;
    this.changed.fire(undefined);
  }
}
