import * as vscode from "vscode";
import { programColumn } from "../workspace/editors";

export interface PanelOptions<Incoming> {
  /** Names the view type, and its script and style sheet in `dist/webviews`. */
  readonly name: "machine" | "compilation";
  readonly title: string;
  /** The page says `ready` each time that it loads, which it does again after being hidden. */
  receive(message: Incoming | { readonly type: "ready" }): void;
  closed?(): void;
  /** It has been covered or uncovered. */
  toggled?(): void;
}

/** A webview beside the editor. Its page is fixed; all data reaches it as messages, and becomes text nodes. */
export class Panel<Incoming, Outgoing> implements vscode.Disposable {
  private view: vscode.WebviewPanel | undefined;

  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly options: PanelOptions<Incoming>,
  ) {}

  get isOpen(): boolean {
    return this.view !== undefined;
  }

  get isVisible(): boolean {
    return this.view?.visible === true;
  }

  get isActive(): boolean {
    return this.view?.active === true;
  }

  async show(preserveFocus: boolean): Promise<void> {
    if (this.view) return this.view.reveal(undefined, preserveFocus);
    const { name, title } = this.options;
    const view = vscode.window.createWebviewPanel(
      `pl0.${name}`,
      title,
      { viewColumn: besideProgram(), preserveFocus },
      { enableScripts: true, localResourceRoots: [] },
    );
    this.view = view;
    view.webview.onDidReceiveMessage((message) => this.options.receive(message));
    view.onDidChangeViewState(() => this.options.toggled?.());
    view.onDidDispose(() => {
      this.view = undefined;
      this.options.closed?.();
    });
    const [script, style] = await Promise.all([this.asset(`${name}.js`), this.asset(`${name}.css`)]);
    if (this.view === view) view.webview.html = page(title, script, style);
  }

  post(message: Outgoing): void {
    void this.view?.webview.postMessage(message);
  }

  dispose(): void {
    this.view?.dispose();
  }

  private async asset(file: string): Promise<string> {
    return new TextDecoder().decode(
      await vscode.workspace.fs.readFile(vscode.Uri.joinPath(this.extensionUri, "dist", "webviews", file)),
    );
  }
}

/** The active group may be a walkthrough's, and beside that is the program itself. */
function besideProgram(): vscode.ViewColumn {
  const column = programColumn();
  return column === undefined ? vscode.ViewColumn.Beside : column + 1;
}

/** The script and the style are inline, so that the policy can forbid every request. */
function page(title: string, script: string, style: string): string {
  const nonce = Array.from({ length: 4 }, () => Math.random().toString(36).slice(2)).join("");
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style nonce="${nonce}">${style}</style>
</head>
<body><script nonce="${nonce}">${script}</script></body>
</html>`;
}
