// The commands that run the user's compiler and machine. They are asked for once, and kept in the folder's settings.
import * as vscode from "vscode";

export interface VerifyCommands {
  readonly compiler: string;
  readonly code: string;
  readonly vm: string;
}

const TITLE = "Verify My Compiler";

export function storedCommands({ uri }: vscode.WorkspaceFolder): VerifyCommands | undefined {
  const settings = vscode.workspace.getConfiguration("pl0.verify", uri);
  const [compiler = "", code = "", vm = ""] = ["compiler", "code", "vm"].map((key) =>
    `${settings.get(key) ?? ""}`.trim(),
  );
  return compiler || vm ? { compiler, code, vm } : undefined;
}

/** Gives nothing if the user backs out. */
export async function askForCommands(folder: vscode.WorkspaceFolder): Promise<VerifyCommands | undefined> {
  const known = storedCommands(folder);
  const ask = (prompt: string, placeHolder: string, value?: string, required?: string) =>
    vscode.window.showInputBox({
      title: TITLE,
      prompt,
      placeHolder,
      value,
      ignoreFocusOut: true,
      validateInput: (text) => (text.trim() === "" ? required : undefined),
    });
  const compiler = await ask(
    "The command that runs your compiler in this folder. {source} is the program. Leave it empty if you have none yet.",
    "./compiler {source}",
    known?.compiler,
  );
  if (compiler === undefined) return undefined;
  const hasCompiler = compiler.trim() !== "";
  const code = hasCompiler
    ? await ask(
        "The file in which it leaves the code, or - if it prints it. Leave it empty to have it found.",
        "elf.txt",
        known?.code,
      )
    : "";
  if (code === undefined) return undefined;
  const vm = await ask(
    `The command that runs your machine. {code} is the file of code.${hasCompiler ? " Leave it empty if you have none yet." : ""}`,
    "./vm {code}",
    known?.vm,
    hasCompiler ? undefined : "Give a command for your machine, or start again and give one for your compiler.",
  );
  if (vm === undefined) return undefined;
  const settings = vscode.workspace.getConfiguration("pl0.verify", folder.uri);
  for (const [key, value] of Object.entries({ compiler, code, vm }))
    await settings.update(key, value.trim() || undefined, vscode.ConfigurationTarget.WorkspaceFolder);
  return { compiler, code, vm };
}
