// F5 on a `.txt` file. A debugger for all plain text would take F5 from every note, so ours is there only while the open
// one reads as a program. It then hands over to the real debugger.
import * as vscode from "vscode";
import type { Role } from "../../compiler";
import { whyNoProgram } from "../../grading/evidence";
import { LoadedFile } from "../../tooling/loading/loaded-file";
import { settle } from "../../tooling/settings/settings";
import { sampleOf } from "../workspace/files";
import { DEBUG_TYPE } from "./launches";

const TEXT_DEBUG_TYPE = "pl0-text";
const TYPING_PAUSE = 200;
const OPENINGS: readonly Role[] = ["program", "const", "var", "procedure", "function", "begin"];

export function registerTextFiles({ subscriptions }: vscode.ExtensionContext): void {
  const update = () => {
    const document = vscode.window.activeTextEditor?.document;
    const isProgram = document?.languageId === "plaintext" && readsAsProgram(document);
    void vscode.commands.executeCommand("setContext", "pl0.textIsProgram", isProgram);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const updateSoon = (document: vscode.TextDocument) => {
    if (document !== vscode.window.activeTextEditor?.document) return;
    clearTimeout(timer);
    timer = setTimeout(update, TYPING_PAUSE);
  };
  subscriptions.push(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidChangeTextDocument(({ document }) => updateSoon(document)),
    // A change of language comes as this event.
    vscode.workspace.onDidOpenTextDocument(updateSoon),
    vscode.debug.registerDebugConfigurationProvider(TEXT_DEBUG_TYPE, {
      resolveDebugConfiguration: (_, given) => ({ ...given, type: DEBUG_TYPE }),
    }),
  );
  update();
}

function readsAsProgram(document: vscode.TextDocument): boolean {
  const text = sampleOf(document);
  const file = new LoadedFile(text, settle({ location: document.uri.path, text }, {}));
  // A note may quote a program, but does not open with one.
  const opensWell = !file.hasErrors || !file.analysis || OPENINGS.includes(file.analysis.tokens.role(0));
  return opensWell && !whyNoProgram(file);
}
