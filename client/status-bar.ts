import * as vscode from "vscode";
import { PRESETS } from "../compiler";
import { MACHINE_NAMES } from "../machine/models";
import type { Status } from "../server/protocol";
import { CONFIG_NAME } from "../tooling/settings/find-config";
import { isProgram, targetOf } from "./documents";
import type { LanguageService } from "./language-service";

const MACHINE_SUMMARIES = {
  pm0: "a stack machine with FV, SL, DL and RA in each record",
  "pm0-3": "a stack machine with SL, DL and RA in each record",
  register: "OP R L M, with operands in registers",
};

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
    vscode.commands.registerCommand("pl0.selectDialect", () => selectDialect(service)),
    vscode.commands.registerCommand("pl0.selectMachine", selectMachine),
  );
}

function describe({ language, dialect, pinnedBy, machine }: Status): [text: string, tooltip: string] {
  if (language === "pm0") return [`${machine} code`, "Machine code. Click to choose the machine."];
  if (language === "plang") return [`P on ${machine}`, "The P language. Click to choose the machine."];
  // A course names its own dialect, and `$(...)` in the status bar would be an icon.
  const name = dialect.replaceAll("$(", "\\$(");
  const how =
    pinnedBy === "config"
      ? `Pinned by ${CONFIG_NAME}`
      : pinnedBy
        ? "Pinned in the settings"
        : "Guessed from the file; any mix of spellings works";
  return [
    `${name} (${pinnedBy ? "pinned" : "guessed"})`,
    `${how}. It runs on the ${machine} machine. Click to change.`,
  ];
}

async function selectDialect(service: LanguageService): Promise<void> {
  const document = await targetOf();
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
  if (picked === machine) await selectMachine();
  else if (picked) await save("dialect", picked.label, document?.uri);
}

async function selectMachine(): Promise<void> {
  const uri = (await targetOf())?.uri;
  const items = [
    { label: "auto", detail: "pm0, unless a pinned dialect brings its own" },
    ...MACHINE_NAMES.map((label) => ({ label, detail: MACHINE_SUMMARIES[label] })),
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: "PM/0 machine",
    placeHolder: `A machine in ${CONFIG_NAME} comes first`,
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
