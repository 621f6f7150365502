// Show Compilation's side in the extension: it follows the program being edited, and its cursor.
import * as vscode from "vscode";
import { openProgram } from "../../debug-adapter/program/launch";
import { listing } from "../../machine/formats/listing";
import { COMPILATION, type CompilationTable } from "../../server/protocol";
import { count } from "../../text/words";
import { symbolListing } from "../../tooling/listings/symbol-listing";
import { tokenListing } from "../../tooling/listings/token-listing";
import { treeListing } from "../../tooling/listings/tree-listing";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import type { LanguageService } from "../language/service";
import { currentProgram, rangeOf, reveal } from "../workspace/editors";
import { EDITOR_HOST, isProgram, locationOf } from "../workspace/files";
import { showRefusal } from "../workspace/notifications";
import { LineColours, lineColoursOf } from "./line-colours";
import type { FromCompilationView, PaneId, ToCompilationView } from "./pages/messages";
import { Panel } from "./panel";

const HIDDEN_PANES = "hiddenCompilationPanes";

interface Compiled {
  readonly text: string;
  readonly tables: readonly CompilationTable[];
  readonly lineColours: Readonly<Record<number, string>>;
}

const NOTHING: Compiled = { text: "", tables: [], lineColours: {} };

export function registerCompilationPanel(context: vscode.ExtensionContext, service: LanguageService): void {
  const view = new CompilationPanel(context, service);
  context.subscriptions.push(
    view.panel,
    view.lineColours,
    vscode.commands.registerCommand("pl0.showCompilation", async (target) => view.show(await currentProgram(target))),
    service.onAnalysed(({ uri }) => view.follows(uri) && view.refresh()),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => view.sendCursor(textEditor)),
    vscode.window.onDidChangeVisibleTextEditors(() => view.paint()),
    vscode.window.onDidChangeActiveTextEditor(async (editor) => {
      if (view.panel.isOpen && editor && isProgram(editor.document) && !view.follows(editor.document.uri))
        await view.follow(editor.document);
    }),
  );
}

const hasCode = (tables: readonly CompilationTable[]) =>
  tables.some(({ id, rows }) => id === "code" && rows.length > 0);

class CompilationPanel {
  readonly panel: Panel<FromCompilationView, ToCompilationView>;
  readonly lineColours = new LineColours();
  private followed: vscode.TextDocument | undefined;
  private shown = NOTHING;
  private isStale = false;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly service: LanguageService,
  ) {
    this.panel = new Panel(context.extensionUri, {
      name: "compilation",
      title: "PL/0 Compilation",
      receive: (message) => void this.receive(message),
      closed: () => this.paint(),
      toggled: () => this.paint(),
    });
  }

  follows(uri: vscode.Uri | string): boolean {
    return this.panel.isOpen && uri.toString() === this.followed?.uri.toString();
  }

  async show(document: vscode.TextDocument | undefined): Promise<void> {
    await Promise.all([this.panel.show(true), this.follow(document)]);
  }

  async follow(document: vscode.TextDocument | undefined): Promise<void> {
    if (document !== this.followed) this.shown = NOTHING;
    this.followed = document;
    await this.refresh();
  }

  async refresh(): Promise<void> {
    const document = this.followed;
    const text = document?.getText() ?? "";
    const tables = (document && (await this.service.request<CompilationTable[]>(COMPILATION, document.uri))) ?? [];
    if (document !== this.followed) return;
    this.isStale = !hasCode(tables) && hasCode(this.shown.tables);
    if (!this.isStale) this.shown = { text, tables, lineColours: lineColoursOf(tables) };
    this.post();
  }

  sendCursor({ document, selection: { start, end } }: vscode.TextEditor): void {
    const plain = ({ line, character }: vscode.Position) => ({ line, character });
    if (this.follows(document.uri) && !this.isStale)
      this.panel.post({ type: "cursor", range: { start: plain(start), end: plain(end) } });
  }

  paint(): void {
    const showsCode = this.panel.isVisible && !this.hidden.includes("code");
    // The editor moves the old colours along with the text.
    if (showsCode && this.isStale) return;
    this.lineColours.paint(showsCode ? this.followed?.uri : undefined, this.shown.lineColours);
  }

  private get hidden(): readonly PaneId[] {
    return this.context.globalState.get(HIDDEN_PANES, []);
  }

  private post(): void {
    const { shown, isStale, hidden } = this;
    this.panel.post({ type: "tables", tables: shown.tables, isStale, hidden, lineColours: shown.lineColours });
    this.paint();
    for (const editor of vscode.window.visibleTextEditors) this.sendCursor(editor);
  }

  private async receive(message: FromCompilationView | { type: "ready" }): Promise<void> {
    const { followed, hidden } = this;
    if (message.type === "ready") await this.refresh();
    else if (message.type === "toggle") {
      const others = hidden.filter((pane) => pane !== message.pane);
      await this.context.globalState.update(
        HIDDEN_PANES,
        others.length < hidden.length ? others : [...others, message.pane],
      );
      this.post();
    } else if (followed && message.type === "reveal") await reveal(followed.uri, rangeOf(message.range), false);
    else if (followed && message.type === "copy") await this.copy(followed.uri, message.pane).catch(showRefusal);
  }

  /** Copies all of a pane, as the course's compiler would print it. */
  private async copy(uri: vscode.Uri, pane: PaneId): Promise<void> {
    const { settings } = await openProgram({ program: locationOf(uri) }, EDITOR_HOST);
    const { analysis, executable } = new LoadedFile(this.shown.text, settings);
    if (!analysis) return;
    const listings = {
      tokens: () => tokenListing(analysis),
      tree: () => [...treeListing(analysis.tree)],
      symbols: () => symbolListing(analysis, executable),
      code: () => (executable ? listing(executable) : []),
    };
    const lines = listings[pane]();
    await vscode.env.clipboard.writeText(`${lines.join("\n")}\n`);
    vscode.window.setStatusBarMessage(`Copied ${count(lines.length, "line")}.`, 3000);
  }
}
