import { type Connection, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Config, findConfig, type ReadFile } from "../tooling/settings/find-config";
import { choicesFrom, settle } from "../tooling/settings/settings";
import { Document } from "./document";
import { Typing } from "./typing";

/** The `pl0.` settings. */
export interface EditorSettings extends Record<string, unknown> {
  readonly inlayHints?: { readonly addresses?: boolean; readonly mnemonics?: boolean };
  readonly codeLens?: boolean;
}

export interface Surroundings {
  readonly config: Config | undefined;
  readonly editor: EditorSettings;
}

interface Entry {
  readonly surroundings: Promise<Surroundings>;
  analysed?: Document | undefined;
}

/** The old side of a diff is the file's own URI with the revision as a query, under a scheme such as `git`. */
export const isRevision = (uri: string): boolean => /^(?!file:|untitled:)[^?]*\?./.test(uri);

const workingFileOf = (uri: string): string =>
  isRevision(uri) ? uri.replace(/^[^:]+:(?:\/\/[^/]*)?([^?]*).*/, "file://$1") : uri;

/** The open files. Each version is analysed once, when something first asks for it. */
export class Workspace {
  readonly texts = new TextDocuments<TextDocument>({
    create: TextDocument.create,
    update: (document, changes, version) => {
      this.typingIn(document.uri).notice(document, changes);
      return TextDocument.update(document, changes, version);
    },
  });
  /** Whose `pl0.json` applies to an untitled file. */
  rootUri: string | undefined;
  /** For a client that pushes its settings and cannot be asked. */
  pushedSettings: EditorSettings = {};
  canAskForSettings = false;
  private readonly entries = new Map<string, Entry>();
  private readonly typings = new Map<string, Typing>();

  constructor(
    private readonly connection: Connection,
    private readonly readFile: ReadFile,
  ) {
    this.texts.onDidClose(({ document: { uri } }) => {
      this.entries.delete(uri);
      this.typings.delete(uri);
    });
    this.texts.listen(connection);
  }

  /** Drops all that was derived from settings or from a `pl0.json`. */
  forgetSettings(): void {
    this.entries.clear();
  }

  typingIn(uri: string): Typing {
    const typing = this.typings.get(uri) ?? new Typing();
    this.typings.set(uri, typing);
    return typing;
  }

  surroundingsOf(uri: string): Promise<Surroundings> {
    return this.entryOf(uri).surroundings;
  }

  /** The file as it is at the call. Edits may arrive while its settings load, but a request means this text. */
  async documentAt(uri: string): Promise<Document | undefined> {
    const open = this.texts.get(uri);
    if (!open) return undefined;
    const { version, languageId } = open;
    const text = open.getText();
    const entry = this.entryOf(uri);
    const { config, editor } = await entry.surroundings;
    if (entry.analysed?.version === version) return entry.analysed;
    const layers = { config: config?.choices, editor: choicesFrom(editor) };
    // Letting go first spares the collector two trees at once.
    entry.analysed = undefined;
    entry.analysed = new Document(uri, text, settle({ location: uri, text, languageId }, layers), version);
    return entry.analysed;
  }

  /** Whether nothing has changed since a document was analysed. */
  isCurrent(document: Document): boolean {
    const { uri, version } = document;
    return this.entries.get(uri)?.analysed === document && version === this.texts.get(uri)?.version;
  }

  private entryOf(uri: string): Entry {
    const entry = this.entries.get(uri) ?? { surroundings: this.look(uri) };
    if (this.texts.get(uri)) this.entries.set(uri, entry);
    return entry;
  }

  private async look(uri: string): Promise<Surroundings> {
    const location = uri.startsWith("untitled:")
      ? this.rootUri && `${this.rootUri.replace(/\/$/, "")}/untitled`
      : workingFileOf(uri);
    const [config, editor] = await Promise.all([
      location ? findConfig(location, this.readFile) : undefined,
      this.canAskForSettings
        ? this.connection.workspace
            .getConfiguration({ scopeUri: workingFileOf(uri), section: "pl0" })
            .catch(() => undefined)
        : undefined,
    ]);
    return { config, editor: editor ?? this.pushedSettings };
  }
}
