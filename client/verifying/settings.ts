// What the folder's settings say about verifying.
import * as vscode from "vscode";
import { findConfig } from "../../tooling/settings/find-config";
import { choicesFrom, settle } from "../../tooling/settings/settings";
import type { VerifyOptions } from "../../verify";
import type { Commands } from "../../verify/processes/shell.node";
import { nameInWithout } from "../../verify/programs/without";
import { DEFAULT_SECONDS } from "../../verify/tools/timed-tool";
import { STAGES } from "../../verify/tools/tool";
import { readFile } from "../workspace/files";

const TEXT_SETTINGS = [...STAGES, "build", "code", "source", "answers"] as const;

const settingsOf = ({ uri }: vscode.WorkspaceFolder) => vscode.workspace.getConfiguration("pl0.verify", uri);

/** Gives nothing until there is a tool to check. */
export function storedCommands(folder: vscode.WorkspaceFolder): Commands | undefined {
  const settings = settingsOf(folder);
  const texts = Object.fromEntries(TEXT_SETTINGS.map((key) => [key, `${settings.get(key) ?? ""}`.trim() || undefined]));
  return STAGES.some((stage) => texts[stage]) ? { ...texts, folder: folder.uri.fsPath } : undefined;
}

/** An empty value is written only where it must hide one from the user's own settings. */
export async function store(folder: vscode.WorkspaceFolder, key: string, value: string | string[]): Promise<void> {
  const update = (to: unknown) => settingsOf(folder).update(key, to, vscode.ConfigurationTarget.WorkspaceFolder);
  const isStored = () => `${settingsOf(folder).get(key)}` === `${value}`;
  if (!isStored() && value.length === 0) await update(undefined);
  if (!isStored()) await update(value);
}

/** Where a program of this folder would be, which decides the `pl0.json` that applies. */
export const programIn = ({ uri }: vscode.WorkspaceFolder): string =>
  vscode.Uri.joinPath(uri, "program.pl0").toString();

export async function optionsIn(folder: vscode.WorkspaceFolder): Promise<VerifyOptions> {
  const location = programIn(folder);
  const config = await findConfig(location, readFile);
  const [error] = config?.errors ?? [];
  if (error) throw new Error(`pl0.json has an error. ${error.message}`);
  const editor = choicesFrom({ ...vscode.workspace.getConfiguration("pl0", folder.uri) });
  const settings = settle({ location, text: "" }, { config: config?.choices, editor });
  if (settings.language !== "pl0") throw new Error("it checks compilers of PL/0, not of P.");

  const { without, timeout } = settingsOf(folder);
  if (typeof timeout !== "number" || timeout < 1) throw new Error("pl0.verify.timeout must be 1 second or more.");
  // Only a limit that the user has chosen keeps a slow tool from getting more time.
  const seconds = timeout === DEFAULT_SECONDS ? undefined : timeout;
  return { settings, without: [without ?? []].flat().map(featureNamed), seconds };
}

function featureNamed(word: unknown): string {
  const name = nameInWithout(`${word}`);
  if (!name) throw new Error(`pl0.verify.without has '${word}', which is not a feature that can be left out.`);
  return name;
}
