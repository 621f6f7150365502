import type { Connection } from "vscode-languageserver";
import type { Diagnostic } from "../compiler";
import { ownComments } from "../tooling/editing/own-style";
import type { Config } from "../tooling/settings/find-config";
import type { Document } from "./document";
import { configDiagnostics, diagnostics } from "./features/diagnostics";
import { STATUS, type Status } from "./protocol";
import { isRevision, type Workspace } from "./workspace";

const MAX_PAUSE = 30;
const CHARACTERS_PER_MILLISECOND = 30_000;
/** How long after a keystroke the line counts as still being typed, in milliseconds. */
const TYPING_PAUSE = 1000;

const nextTurn = () => new Promise((resolve) => setTimeout(resolve, 0));

/** Pushes diagnostics and the dialect. A burst of edits is analysed once, and a stale result is never sent. */
export class Publisher {
  sendsStatus = false;
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly guesses = new Map<string, string>();
  /** What each file last showed. */
  private readonly shown = new Map<string, Set<string>>();
  /** For each open file under a faulty `pl0.json`, that file's URI. */
  private readonly faultyConfigs = new Map<string, string>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
  ) {
    workspace.texts.onDidChangeContent(({ document }) => this.schedule(document.uri));
    workspace.texts.onDidClose(({ document: { uri } }) => {
      clearTimeout(this.timers.get(uri));
      for (const known of [this.timers, this.guesses, this.shown]) known.delete(uri);
      this.reportConfig(uri, undefined);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
  }

  refreshAll(): void {
    for (const uri of this.workspace.texts.keys()) this.schedule(uri);
  }

  /** Waits for a pause in the edits: next to none for a small file, and longer where analysis is dear. */
  private schedule(uri: string): void {
    const length = this.workspace.texts.get(uri)?.getText().length ?? 0;
    this.publishIn(Math.min(MAX_PAUSE, length / CHARACTERS_PER_MILLISECOND), uri);
  }

  private publishIn(milliseconds: number, uri: string): void {
    const publish = () =>
      this.publish(uri).catch((error) => this.connection.console.error(`Analysis failed: ${error}`));
    clearTimeout(this.timers.get(uri));
    this.timers.set(uri, setTimeout(publish, milliseconds));
  }

  private async publish(uri: string): Promise<void> {
    const { workspace, connection } = this;
    const { config } = await workspace.surroundingsOf(uri);
    const document = await workspace.documentAt(uri);
    // Edits that arrived during the analysis are still unread. They get their turn first.
    await nextTurn();
    if (!document || !workspace.isCurrent(document)) return;
    const version = workspace.texts.get(uri)?.version;
    const isJudged = !isRevision(uri) && /\S/.test(document.text);
    const found = isJudged ? diagnostics(document, config, this.dueIn(document)) : [];
    void connection.sendDiagnostics({ uri, version, diagnostics: found });
    this.reportConfig(uri, config);
    if (this.sendsStatus) void connection.sendNotification(STATUS, this.statusOf(document, config));
  }

  /** During typing, what is fixed goes at once. What is new, or on the cursor's line, waits for a pause. */
  private dueIn({ uri, text, lines, diagnostics: all }: Document): readonly Diagnostic[] {
    const typing = this.workspace.typingIn(uri);
    const line = typing.cursorLine;
    const wait = line === undefined ? 0 : typing.lastKeyAt + TYPING_PAUSE - performance.now();
    const keyOf = ({ code, start, end }: Diagnostic) => `${code} ${text.slice(start, Math.min(end, start + 40))}`;
    const isSettled = (each: Diagnostic) => lines.lineAt(each.start) !== line && this.shown.get(uri)?.has(keyOf(each));
    const due = wait > 0 ? all.filter(isSettled) : all;
    if (due.length < all.length) this.publishIn(wait + 1, uri);
    this.shown.set(uri, new Set(due.map(keyOf)));
    return due;
  }

  private statusOf({ uri, analysis, assembly, settings }: Document, config: Config | undefined): Status {
    // While a line is half typed, the last guess stands.
    const held = analysis?.hasSyntaxErrors && analysis.chosen.isOpen ? this.guesses.get(uri) : undefined;
    const dialect = held ?? analysis?.preset.name ?? "";
    if (analysis?.chosen.isOpen) this.guesses.set(uri, dialect);
    const machine = (analysis ?? assembly)?.model.name ?? "";
    return {
      uri,
      language: settings.language,
      dialect,
      pinnedBy: settings.pinnedBy,
      machine,
      machineGuesses: assembly?.guesses ?? [],
      configUri: config?.location,
      comments: analysis ? ownComments(analysis) : { line: "#", block: undefined },
    };
  }

  private reportConfig(uri: string, config: Config | undefined): void {
    const { faultyConfigs, connection } = this;
    const before = faultyConfigs.get(uri);
    faultyConfigs.delete(uri);
    if (config && config.errors.length > 0) {
      faultyConfigs.set(uri, config.location);
      void connection.sendDiagnostics({ uri: config.location, diagnostics: configDiagnostics(config) });
    }
    if (before && ![...faultyConfigs.values()].includes(before))
      void connection.sendDiagnostics({ uri: before, diagnostics: [] });
  }
}
