import * as vscode from "vscode";
import type { Terminal, TerminalListener } from "../debug-adapter/host";
import { isPrompt, lastLineOf } from "../machine/output";
import { KeyboardLoan } from "./keyboard";
import { LineEditor } from "./line-editor";

const STYLES = { output: "", notice: "\u001b[2m", error: "\u001b[31m" };
const RESET = "\u001b[0m";
/** No API says whether a terminal has the keyboard. It is taken to, this long after a key. */
const STILL_TYPING_MILLISECONDS = 2000;

const terminals = new Set<ProgramTerminal>();

/** Gives a run a terminal that no other is using, under its program's name. */
export function openTerminal(name: string, listener: TerminalListener): Terminal {
  const terminal = [...terminals].find(({ isFree }) => isFree) ?? new ProgramTerminal(name);
  terminal.attach(name, listener);
  return terminal;
}

/** A pseudoterminal, which works in a browser too and starts no process. */
class ProgramTerminal implements Terminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly renamed = new vscode.EventEmitter<string>();
  private readonly loan = new KeyboardLoan(() => this.view.show(false));
  private readonly view: vscode.Terminal;
  /** What was written before VS Code opened the terminal, which it would drop. */
  private early: string[] | undefined = [];
  private listener: TerminalListener | undefined;
  private editor: LineEditor | undefined;
  private promptLabel = "";
  /** What the program has printed since its last line end. */
  private openLine = "";
  private hasBeenUsed = false;
  private lastKeyAt = Number.NEGATIVE_INFINITY;

  constructor(name: string) {
    const pty: vscode.Pseudoterminal = {
      onDidWrite: this.written.event,
      onDidChangeName: this.renamed.event,
      open: () => {
        this.written.fire(this.early?.join("") ?? "");
        this.early = undefined;
      },
      close: () => {
        terminals.delete(this);
        this.listener?.interrupt();
      },
      handleInput: (data) => {
        this.lastKeyAt = performance.now();
        this.editor?.take(data);
      },
    };
    this.view = vscode.window.createTerminal({
      name,
      pty,
      iconPath: new vscode.ThemeIcon("play"),
      isTransient: true,
    });
    terminals.add(this);
  }

  get isFree(): boolean {
    return this.listener === undefined;
  }

  attach(name: string, listener: TerminalListener): void {
    if (this.hasBeenUsed) this.renamed.fire(name);
    this.listener = listener;
    const line = (text: string) => {
      this.promptLabel = this.openLine = "";
      listener.line(text);
    };
    this.editor = new LineEditor((text) => this.send(text), { ...listener, line });
    if (this.hasBeenUsed) this.send("\r\n");
    this.hasBeenUsed = true;
    this.view.show(true);
  }

  write(text: string, kind: keyof typeof STYLES): void {
    // A line that is being typed moves on, behind the output.
    const typed = this.editor?.pending ?? "";
    const lead = kind !== "output" && this.openLine !== "" ? "\n" : "";
    this.send(`${this.erasure()}${STYLES[kind]}${(lead + text).replaceAll("\n", "\r\n")}${RESET}${typed}`);
    this.openLine = lastLineOf(this.openLine, lead + text);
    this.promptLabel = "";
  }

  prompt(label: string): void {
    const shown = isPrompt(this.openLine) ? "" : label;
    this.send(this.erasure() + shown + (this.editor?.pending ?? ""));
    this.promptLabel = shown;
    if (terminals.has(this)) this.view.show(false);
  }

  keepKeyboard(): void {
    if (performance.now() - this.lastKeyAt < STILL_TYPING_MILLISECONDS) this.loan.lend();
    this.lastKeyAt = Number.NEGATIVE_INFINITY;
  }

  close(): void {
    this.listener = undefined;
    this.editor = undefined;
  }

  /** Takes back the prompt and what is typed after it, and leaves the program's own text on that line. */
  private erasure(): string {
    const { length } = [...(this.promptLabel + (this.editor?.pending ?? ""))];
    return length === 0 ? "" : this.openLine === "" ? "\r\u001b[K" : `\u001b[${length}D\u001b[K`;
  }

  private send(text: string): void {
    if (this.early) this.early.push(text);
    else this.written.fire(text);
  }
}
