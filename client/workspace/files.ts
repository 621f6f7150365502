// Programs as the editor has them: by URI, and perhaps unsaved.
import * as vscode from "vscode";
import type { EditorFile, Host } from "../../debug-adapter/host";
import { decode } from "../../text/encoding";
import {
  hasProgramExtension,
  isIgnoredName,
  LANGUAGES,
  PROGRAM_EXTENSIONS,
  SAMPLE_LENGTH,
} from "../../tooling/settings/languages";
import { choicesFrom } from "../../tooling/settings/settings";

export const PROGRAM_GLOB = `**/*.{${PROGRAM_EXTENSIONS.join(",")}}`;

/** Those with expressions, which machine code has not. */
export const SOURCE_LANGUAGES = LANGUAGES.filter((language) => language !== "pm0");

export const isProgram = ({ languageId }: vscode.TextDocument): boolean => LANGUAGES.some((id) => id === languageId);

/** As much as it takes to tell what a text file is. */
export const sampleOf = (document: vscode.TextDocument): string =>
  document.getText(new vscode.Range(document.positionAt(0), document.positionAt(SAMPLE_LENGTH + 1)));

/** A launch names a local file by its path, and any other by its URI, as VS Code does for breakpoints. */
export const locationOf = (uri: vscode.Uri): string => (uri.scheme === "file" ? uri.fsPath : uri.toString());

/** A relative path belongs to `folder`. */
export function uriOf(location: string, folder = vscode.workspace.workspaceFolders?.[0]): vscode.Uri {
  if (/^[a-z][\w+.-]+:/i.test(location)) return vscode.Uri.parse(location);
  const root = folder?.uri;
  const path = location.replaceAll("\\", "/");
  if (root && !/^(?:\/|[a-z]:)/i.test(path)) return vscode.Uri.joinPath(root, path);
  // In a virtual workspace, `${file}` is a bare path, which belongs to the workspace's own scheme.
  return root && root.scheme !== "file" ? root.with({ path }) : vscode.Uri.file(location);
}

export async function readFile(location: string): Promise<Uint8Array | undefined> {
  try {
    return await vscode.workspace.fs.readFile(uriOf(location));
  } catch {
    return undefined;
  }
}

const MAX_FOLDERS = 2000;

/** The programs in one folder, or else in the workspace. It walks the folders itself, since not every host has a file search. */
export async function findPrograms(top?: vscode.Uri): Promise<vscode.Uri[]> {
  const folders = top ? [top] : (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  const programs: vscode.Uri[] = [];
  for (const folder of folders) {
    for (const [name, type] of await vscode.workspace.fs.readDirectory(folder).then(undefined, () => [])) {
      const uri = vscode.Uri.joinPath(folder, name);
      if (isIgnoredName(name)) continue;
      if (type === vscode.FileType.Directory && folders.length < MAX_FOLDERS) folders.push(uri);
      else if (type & vscode.FileType.File && hasProgramExtension(name)) programs.push(uri);
    }
  }
  return programs;
}

export const openDocumentAt = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());

async function readFromEditor(location: string): Promise<EditorFile | undefined> {
  const uri = uriOf(location);
  const open = openDocumentAt(uri);
  const bytes = open ? undefined : await readFile(location);
  const text = open?.getText() ?? (bytes && decode(bytes).text);
  if (text === undefined) return undefined;
  const root = vscode.workspace.workspaceFolders?.[0]?.uri;
  const anchor = uri.scheme === "untitled" ? root && vscode.Uri.joinPath(root, "untitled") : uri;
  return {
    text,
    languageId: open && isProgram(open) ? open.languageId : undefined,
    choices: choicesFrom({ ...vscode.workspace.getConfiguration("pl0", uri) }),
    configAnchor: anchor?.toString(),
  };
}

export const EDITOR_HOST: Host = { readFile, readFromEditor };
