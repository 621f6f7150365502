import * as vscode from "vscode";
import type { Terminal, TerminalListener } from "../../debug-adapter/host";
import type { Run } from "../../debug-adapter/program/run";
import { isPrompt, lastLineOf } from "../../machine/output";
import { type Printed, piecesOf } from "../../machine/timeline";
import { FocusRestorer } from "../workspace/focus";
import { LineEditor } from "./line-editor";
import { type Link, LinkedLines } from "./linked-lines";

const STYLES = { notice: "\u001b[2m", error: "\u001b[31m" };
const UNDERLINED = "\u001b[4m";
const RESET = "\u001b[0m";
/** No API says whether a terminal has the keyboard. It is taken to, this long after a key. */
const STILL_TYPING_MILLISECONDS = 2000;

/** A printed value, or without one, the end of its run. */
export interface RunLink {
  readonly run: Run;
  readonly text: string;
  readonly printed?: Printed;
}

const terminals = new Set<ProgramTerminal>();

/** Gives a run a terminal that no other is using, under its program's name. */
export function openTerminal(name: string, listener: TerminalListener): Terminal {
  const terminal = [...terminals].find(({ isFree }) => isFree) ?? new ProgramTerminal(name);
  terminal.attach(name, listener);
  return terminal;
}

export const linksIn = (view: vscode.Terminal, line: string): Link<RunLink>[] =>
  [...terminals].find((terminal) => terminal.view === view)?.lines.linksIn(line) ?? [];

/** A pseudoterminal, which works in a browser too and starts no process. */
class ProgramTerminal implements Terminal {
  private readonly written = new vscode.EventEmitter<string>();
  private readonly renamed = new vscode.EventEmitter<string>();
  private readonly focus = new FocusRestorer(() => this.view.show(false));
  readonly view: vscode.Terminal;
  readonly lines = new LinkedLines<RunLink>();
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
    const endLine = (typed: string) => {
      this.lines.write(this.promptLabel + typed);
      this.send(this.lines.endLine());
      this.promptLabel = this.openLine = "";
    };
    this.editor = new LineEditor((text) => this.send(text), {
      ...listener,
      line(text) {
        endLine(text);
        listener.line(text);
      },
      interrupt() {
        endLine("^C");
        listener.interrupt();
      },
    });
    if (this.hasBeenUsed) this.send("\r\n");
    this.hasBeenUsed = true;
  }

  show(): void {
    this.view.show(true);
  }

  print(run: Run, outputs: readonly Printed[]): void {
    const pieces = piecesOf(outputs);
    this.insert(pieces.map(({ text, first }) => this.lines.write(text, { run, text, printed: first })).join(""));
    this.openLine = lastLineOf(this.openLine, pieces.map(({ text }) => text).join(""));
  }

  write(text: string, kind: keyof typeof STYLES): void {
    this.insert(`${STYLES[kind]}${this.lines.write(this.openLine === "" ? text : `\n${text}`)}${RESET}`);
    this.openLine = lastLineOf("", text);
  }

  ended(run: Run, text: string): void {
    const offer = "Go back into this run";
    this.write(`${text} `, "notice");
    this.insert(`${UNDERLINED}${this.lines.write(offer, { run, text: offer })}${RESET}`);
    this.openLine = "";
    this.write(run.past.timeline.hasOutput ? ", or follow a printed value to its cause.\n" : ".\n", "notice");
  }

  prompt(label: string): void {
    const shown = isPrompt(this.openLine) ? "" : label;
    this.send(this.erasure() + shown + (this.editor?.pending ?? ""));
    this.promptLabel = shown;
    if (terminals.has(this)) this.view.show(false);
  }

  keepKeyboard(): void {
    if (performance.now() - this.lastKeyAt < STILL_TYPING_MILLISECONDS) this.focus.restoreAfterStop();
    this.lastKeyAt = Number.NEGATIVE_INFINITY;
  }

  close(): void {
    this.listener = undefined;
    this.editor = undefined;
  }

  /** A line that is being typed moves on, behind the new text. */
  private insert(text: string): void {
    this.send(this.erasure() + text + (this.editor?.pending ?? ""));
    this.promptLabel = "";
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
