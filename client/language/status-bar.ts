import * as vscode from "vscode";
import { PRESETS, presetNamed } from "../../compiler";
import { isMachineName, MACHINE_NAMES, modelOf } from "../../machine/models";
import type { Status } from "../../server/protocol";
import { listOf } from "../../text/words";
import { CONFIG_NAME } from "../../tooling/settings/find-config";
import { currentProgram } from "../workspace/editors";
import { isProgram } from "../workspace/files";
import type { LanguageService } from "./service";

export function registerStatusBar(context: vscode.ExtensionContext, service: LanguageService): void {
  const item = vscode.window.createStatusBarItem("pl0.dialect", vscode.StatusBarAlignment.Right, 100);
  item.name = "PL/0 Dialect";
  const update = () => {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && isProgram(document) ? service.statusOf(document.uri) : undefined;
    if (!status) return item.hide();
    [item.text, item.tooltip] = describe(status);
    item.command = status.language === "pl0" ? "pl0.selectDialect" : "pl0.selectMachine";
    item.show();
  };
  context.subscriptions.push(
    item,
    service.onAnalysed(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.commands.registerCommand("pl0.selectDialect", (name?: unknown) => selectDialect(service, name)),
    vscode.commands.registerCommand("pl0.selectMachine", (name?: unknown) => selectMachine(service, name)),
  );
}

/** A course names its own dialect and machine, and `$(...)` in the status bar would be an icon. */
const withoutIcons = (name: string): string => name.replaceAll("$(", "\\$(");

function describe({ language, dialect, pinnedBy, machine, machineGuesses }: Status): [text: string, tooltip: string] {
  if (language === "pm0") {
    const [how, detail] =
      machineGuesses.length > 0
        ? ["guessed", `It fits ${listOf(machineGuesses, "and")}`]
        : ["pinned", "Its machine is pinned"];
    return [`${withoutIcons(machine)} code (${how})`, `Machine code. ${detail}. Click to choose the machine.`];
  }
  if (language === "plang") return [`P on ${withoutIcons(machine)}`, "The P language. Click to choose the machine."];
  const how =
    pinnedBy === "config"
      ? `Pinned by ${CONFIG_NAME}`
      : pinnedBy
        ? "Pinned in the settings"
        : "Guessed from the file; any mix of spellings works";
  return [
    `${withoutIcons(dialect)} (${pinnedBy ? "pinned" : "guessed"})${machine === "pm0" ? "" : ` on ${withoutIcons(machine)}`}`,
    `${how}. It runs on the ${machine} machine. Click to change.`,
  ];
}

async function selectDialect(service: LanguageService, name?: unknown): Promise<void> {
  const document = await currentProgram();
  const named = presetNamed(name);
  if (named) return save("dialect", named.name, document?.uri);
  const status = document && service.statusOf(document.uri);
  if (status?.pinnedBy === "config" && status.configUri) {
    await vscode.window.showTextDocument(vscode.Uri.parse(status.configUri));
    return;
  }
  const current = status?.pinnedBy ? status.dialect : "auto";
  const items = PRESETS.filter(({ language }) => language === "pl0").map(({ name, summary }) => ({
    label: name,
    description: name === current ? "current" : name === status?.dialect ? "this file looks like it" : "",
    detail: summary,
  }));
  const machine = { label: "Choose the machine...", detail: `now ${status?.machine ?? "pm0"}` };
  const picked = await vscode.window.showQuickPick([...items, machine], {
    title: "PL/0 dialect",
    placeHolder: "A pinned dialect accepts only its own spellings",
    matchOnDetail: true,
  });
  if (picked === machine) await selectMachine(service);
  else if (picked) await save("dialect", picked.label, document?.uri);
}

/** A quick fix gives the name. Without one, the user picks. */
async function selectMachine(service: LanguageService, name?: unknown): Promise<void> {
  const uri = (await currentProgram())?.uri;
  if (isMachineName(name)) return save("machine", name, uri);
  const status = uri && service.statusOf(uri);
  const fits = (label: string) => status?.machineGuesses.includes(label) === true;
  const presets = MACHINE_NAMES.map((label) => ({
    label,
    description: fits(label) ? "fits this file" : label === status?.machine ? "current" : "",
    detail: modelOf(label).summary,
  }));
  const items = [
    ...presets.filter(({ label }) => fits(label)),
    { label: "auto", detail: "Machine code is recognised; source runs on pm0, unless its dialect brings a machine" },
    ...presets.filter(({ label }) => !fits(label)),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: "Machine",
    placeHolder: `A machine in ${CONFIG_NAME} comes first`,
    matchOnDetail: true,
  });
  if (picked) await save("machine", picked.label, uri);
}

async function save(key: string, value: string, uri: vscode.Uri | undefined): Promise<void> {
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  const target =
    uri && vscode.workspace.getWorkspaceFolder(uri)
      ? WorkspaceFolder
      : vscode.workspace.workspaceFolders
        ? Workspace
        : Global;
  await vscode.workspace.getConfiguration("pl0", uri).update(key, value, target);
}
