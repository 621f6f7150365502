// Keeps the items of the Test Explorer in step with rows. Only what has changed is sent, as it is called often.
import * as vscode from "vscode";
import { printable } from "../../text/words";
import { reveal } from "../workspace/editors";
import type { Row } from "./rows";
import type { SavedFiles } from "./saved-files";

export const RUNNABLE = new vscode.TestTag("runnable");
export const DEBUGGABLE = new vscode.TestTag("debuggable");

const DRAW_MILLISECONDS = 500;

export class ResultTree {
  private readonly shown = new WeakMap<vscode.TestItem, { row: Row; run: vscode.TestRun }>();
  private unfolding: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly controller: vscode.TestController,
    private readonly files: SavedFiles,
  ) {}

  itemAt(id: string): vscode.TestItem | undefined {
    return this.controller.items.get(id);
  }

  findingAt(index: number): { item: vscode.TestItem; row: Row } | undefined {
    const item = this.itemAt("findings")?.children.get(`${index}`);
    const row = item && this.shown.get(item)?.row;
    return row && { item, row };
  }

  rerunsOf(item: vscode.TestItem): readonly number[] {
    return this.shown.get(item)?.row.reruns ?? [];
  }

  async startAgain(first: Row, run: vscode.TestRun): Promise<void> {
    await this.files.clear();
    await this.show([first], run);
  }

  /** VS Code waits for an item that it has not drawn yet, but only for the last that was asked for. So they take turns. */
  unfold(branch: vscode.TestItem): void {
    const [[, first = branch] = []] = branch.children;
    this.unfolding = this.unfolding
      .then(() => vscode.commands.executeCommand("vscode.revealTestInExplorer", first))
      .catch(() => {})
      .then(() => new Promise((resolve) => setTimeout(resolve, DRAW_MILLISECONDS)));
  }

  /** Shows what a click on the row would show. */
  async open(row: Row | undefined): Promise<void> {
    const [file] = row?.files ?? [];
    if (!file) return;
    await this.files.save([file]);
    await reveal(this.files.uriOf(file), new vscode.Range(0, 0, 0, 0), true);
  }

  async show(rows: readonly Row[], run: vscode.TestRun): Promise<void> {
    await this.files.save(filesIn(rows));
    this.fill(this.controller.items, rows, run);
  }

  /** Changes one item, and leaves the rest as it is. */
  async change(item: vscode.TestItem, changes: Partial<Row>, run: vscode.TestRun): Promise<void> {
    const row = this.shown.get(item)?.row;
    await this.files.save(changes.files ?? []);
    if (row) this.update(item, { ...row, ...changes }, run);
  }

  private fill(items: vscode.TestItemCollection, rows: readonly Row[], run: vscode.TestRun): void {
    for (const [index, row] of rows.entries()) {
      const uri = row.files?.[0] && this.files.uriOf(row.files[0]);
      let item = items.get(row.id);
      // An item's file cannot be changed.
      if (!item || `${item.uri}` !== `${uri}`) {
        item = this.controller.createTestItem(row.id, labelOf(row), uri);
        items.add(item);
      }
      item.sortText = `${index}`.padStart(4, "0");
      this.update(item, row, run);
      this.fill(item.children, row.children ?? [], run);
    }
    // Last, since VS Code does not draw the tree again if it was empty for a moment.
    for (const [id] of [...items]) if (!rows.some((row) => row.id === id)) items.delete(id);
  }

  private update(item: vscode.TestItem, row: Row, run: vscode.TestRun): void {
    const before = this.shown.get(item);
    this.shown.set(item, { row, run });
    item.label = labelOf(row);
    // VS Code would keep the old one in place of `undefined`.
    item.description = printable(row.description ?? "");
    const tags = [...(row.reruns ? [RUNNABLE] : []), ...(row.canDebug ? [DEBUGGABLE] : [])];
    if (tags.length !== item.tags.length) item.tags = tags;

    const { state } = row;
    if (!state || (before?.run === run && before.row.state === state)) return;
    if (state === "failed" || state === "errored") run[state](item, messageOf(row, item));
    else run[state](item);
  }
}

const filesIn = (rows: readonly Row[]): NonNullable<Row["files"]> =>
  rows.flatMap(({ files = [], children = [] }) => [...files, ...filesIn(children)]);

/** A label may quote the user's tool, and `$(...)` would be an icon. */
const labelOf = ({ label }: Row): string => printable(label).replaceAll("$(", "\\$(");

/** Plain text, which VS Code shows in the editor's font and does not wrap. */
function messageOf({ message = "", line }: Row, { uri }: vscode.TestItem): vscode.TestMessage {
  const location = uri && line !== undefined ? new vscode.Location(uri, new vscode.Position(line, 0)) : undefined;
  return Object.assign(new vscode.TestMessage(message), { location });
}
