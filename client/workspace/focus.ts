import * as vscode from "vscode";

/** If VS Code has not moved the keyboard by then, it will not. */
const MAX_WAIT_MILLISECONDS = 2000;

/**
 * At each stop VS Code moves the keyboard to the editor, where a key meant for the Machine view or for the program
 * would edit the source. This takes it back.
 */
export class FocusRestorer {
  private awaitsEditor: vscode.Disposable | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `contextKey` is true for key bindings until the keyboard is back. */
  constructor(
    private readonly restore: () => void,
    private readonly contextKey?: string,
  ) {}

  get isPending(): boolean {
    return this.timer !== undefined;
  }

  /** Call it as a stop is announced. */
  restoreAfterStop(): void {
    this.stopWaiting();
    this.awaitsEditor = vscode.debug.onDidChangeActiveStackItem((item) => {
      if (!item || !("frameId" in item)) return;
      this.stopWaiting();
      this.restore();
    });
    this.setPending(true);
  }

  /** The owner has the keyboard. That may be after an earlier stop, while a newer one is still to take it. */
  regained(): void {
    if (!this.awaitsEditor) this.setPending(false);
  }

  private stopWaiting(): void {
    this.awaitsEditor?.dispose();
    this.awaitsEditor = undefined;
  }

  private setPending(isPending: boolean): void {
    clearTimeout(this.timer);
    this.timer = isPending ? setTimeout(() => this.setPending(false), MAX_WAIT_MILLISECONDS) : undefined;
    if (!isPending) this.stopWaiting();
    if (this.contextKey) void vscode.commands.executeCommand("setContext", this.contextKey, isPending);
  }
}
