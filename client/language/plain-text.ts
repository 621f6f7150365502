// Most students save programs as `.txt`. Any other text file costs one look at its first lines.
import * as vscode from "vscode";
import { type Language, languageOf, recognise } from "../../tooling/settings/languages";
import { isProgram, sampleOf } from "../workspace/files";

/** Whether to treat recognised text files as programs. It is false from the moment that the offer is made. */
const ACCEPTED = "plainText.accepted";
/** The files that the user chose one by one, with their languages. */
const CHOSEN = "plainText.chosen";

type Chosen = Record<string, Language>;

export function registerPlainText({ workspaceState: memory, subscriptions }: vscode.ExtensionContext): void {
  // A file that the user switches back to plain text is opened anew, and must then stay so.
  const switched = new WeakSet<vscode.TextDocument>();

  async function consider(document: vscode.TextDocument | undefined): Promise<void> {
    if (document?.languageId !== "plaintext") return;
    const { [document.uri.toString()]: chosen, ...others } = memory.get<Chosen>(CHOSEN, {});
    if (switched.has(document)) return chosen && memory.update(CHOSEN, others);
    const accepted = memory.get<boolean>(ACCEPTED);
    const language = chosen ?? (accepted === false ? undefined : recognise(sampleOf(document)));
    if (!language || !(chosen || accepted || (await offer(language)))) return;
    switched.add(document);
    await vscode.languages.setTextDocumentLanguage(document, language);
  }

  async function offer(language: Language): Promise<boolean> {
    await memory.update(ACCEPTED, false);
    const name = { pl0: "PL/0", plang: "P", pm0: "machine code" }[language];
    const yes = `Treat as ${name}`;
    const answer = await vscode.window.showInformationMessage(
      `This text file looks like ${name}. Treat such files as ${name} in this workspace?`,
      yes,
      "No",
    );
    await memory.update(ACCEPTED, answer === yes);
    return answer === yes;
  }

  async function treatAsProgram(uri?: unknown): Promise<void> {
    const document =
      uri instanceof vscode.Uri
        ? await vscode.workspace.openTextDocument(uri)
        : vscode.window.activeTextEditor?.document;
    if (!document || isProgram(document)) return;
    const language = languageOf({ location: document.uri.path, text: document.getText() });
    switched.add(document);
    if (!document.isUntitled)
      await memory.update(CHOSEN, { ...memory.get<Chosen>(CHOSEN), [document.uri.toString()]: language });
    await vscode.languages.setTextDocumentLanguage(document, language);
  }

  subscriptions.push(
    vscode.window.onDidChangeActiveTextEditor((editor) => consider(editor?.document)),
    vscode.workspace.onDidSaveTextDocument(consider),
    vscode.commands.registerCommand("pl0.treatAsPl0", treatAsProgram),
  );
  for (const { document } of vscode.window.visibleTextEditors) void consider(document);
}
