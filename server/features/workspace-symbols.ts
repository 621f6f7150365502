import type { CancellationToken, SymbolInformation } from "vscode-languageserver";
import { decode } from "../../text/encoding";
import { keyOfUri } from "../../text/uris";
import { findConfig, type ReadFile } from "../../tooling/settings/find-config";
import { settle } from "../../tooling/settings/settings";
import { Document } from "../document";
import type { Workspace } from "../workspace";
import { SYMBOL_KINDS } from "./symbols";

export interface FolderAccess {
  readonly read: ReadFile;
  /** The URIs of the programs in the workspace. */
  list(): Promise<string[]>;
}

const MAX_SYMBOLS = 500;
const MAX_FILES = 2000;

/** Searches open files first. Closed ones are read for each search and not kept, as they are small. */
export async function workspaceSymbols(
  workspace: Workspace,
  files: FolderAccess,
  query: string,
  cancellation: CancellationToken,
): Promise<SymbolInformation[]> {
  const open = workspace.texts.keys();
  const isOpen = new Set(open.map(keyOfUri));
  const closed = (await files.list()).filter((uri) => !isOpen.has(keyOfUri(uri))).slice(0, MAX_FILES);
  const configs = new Map<string, ReturnType<ReadFile>>();
  const readConfig: ReadFile = (uri) =>
    configs.get(uri) ?? (configs.set(uri, files.read(uri)).get(uri) as ReturnType<ReadFile>);

  const found: SymbolInformation[] = [];
  for (const uri of [...open, ...closed]) {
    if (cancellation.isCancellationRequested || found.length >= MAX_SYMBOLS) break;
    const document = (await workspace.documentAt(uri)) ?? (await readClosed(uri, files.read, readConfig));
    for (const scope of document?.analysis?.scopes ?? []) {
      for (const { name, kind, declaration } of scope.symbols.values()) {
        if (!document || found.length >= MAX_SYMBOLS || !hasInOrder(name, query)) continue;
        found.push({
          name,
          kind: SYMBOL_KINDS[kind],
          location: document.location(declaration),
          containerName: scope.owner?.name ?? "",
        });
      }
    }
  }
  return found;
}

async function readClosed(uri: string, read: ReadFile, readConfig: ReadFile): Promise<Document | undefined> {
  const bytes = await read(uri);
  if (!bytes) return undefined;
  const { text } = decode(bytes);
  return new Document(
    uri,
    text,
    settle({ location: uri, text }, { config: (await findConfig(uri, readConfig))?.choices }),
  );
}

function hasInOrder(name: string, query: string): boolean {
  const letters = name.toLowerCase();
  let from = 0;
  return [...query.toLowerCase()].every((letter) => {
    from = letters.indexOf(letter, from) + 1;
    return from > 0;
  });
}
