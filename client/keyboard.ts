import * as vscode from "vscode";

/** If VS Code has not moved the keyboard by then, it will not. */
const MAX_LOAN_MILLISECONDS = 2000;

/**
 * At each stop VS Code moves the keyboard to the editor, where a key meant for the Machine view or for the program
 * would edit the source. This takes it back.
 */
export class KeyboardLoan {
  private awaitsEditor: vscode.Disposable | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** `contextKey` is true for key bindings while the keyboard is out. */
  constructor(
    private readonly takeBack: () => void,
    private readonly contextKey?: string,
  ) {}

  get isOut(): boolean {
    return this.timer !== undefined;
  }

  /** Call it as a stop is announced. */
  lend(): void {
    this.stopWaiting();
    this.awaitsEditor = vscode.debug.onDidChangeActiveStackItem((item) => {
      if (!item || !("frameId" in item)) return;
      this.stopWaiting();
      this.takeBack();
    });
    this.setOut(true);
  }

  /** The owner has the keyboard. That may be from an earlier loan, while a newer stop is still to take it. */
  returned(): void {
    if (!this.awaitsEditor) this.setOut(false);
  }

  private stopWaiting(): void {
    this.awaitsEditor?.dispose();
    this.awaitsEditor = undefined;
  }

  private setOut(isOut: boolean): void {
    clearTimeout(this.timer);
    this.timer = isOut ? setTimeout(() => this.setOut(false), MAX_LOAN_MILLISECONDS) : undefined;
    if (!isOut) this.stopWaiting();
    if (this.contextKey) void vscode.commands.executeCommand("setContext", this.contextKey, isOut);
  }
}
