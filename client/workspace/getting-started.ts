import * as vscode from "vscode";
import { programColumn } from "./editors";

const STARTER = `/* Press F5 to run. Click left of a line number to set a breakpoint. */
var n;
begin
  read n;
  write n * n
end.
`;

/** The walkthrough's program. Its one error and its one bug are there to be found. */
const TOUR = `/* Shares 12 sweets among some children. */
var sweets, children;

procedure party;
  var guests;

  procedure share;
    write sweets / guests;

  begin
    guests := children - 1;
    call share
  end;

begin
  sweets := 12
  read children;
  call party
end.
`;

export function registerNewFile(context: vscode.ExtensionContext): void {
  // A document that is born with text is dirty at once, and VS Code gives it a second tab.
  const open = async (content: string, viewColumn?: vscode.ViewColumn) => {
    const editor = await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "pl0" }), {
      viewColumn,
    });
    await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), content));
  };
  context.subscriptions.push(
    vscode.commands.registerCommand("pl0.newFile", () => open(STARTER)),
    vscode.commands.registerCommand("pl0.openTour", () => open(TOUR, programColumn() ?? vscode.ViewColumn.Beside)),
    vscode.commands.registerCommand("pl0.getStarted", () => openWalkthrough(context)),
  );
}

async function openWalkthrough({ extension }: vscode.ExtensionContext, toSide = false): Promise<void> {
  // VS Code ignores the request while it shows another walkthrough, as it does in every new profile.
  const { tabGroups } = vscode.window;
  const isBuiltInPage = ({ input, isActive, isPreview }: vscode.Tab) => input === undefined && isActive && isPreview;
  await tabGroups.close(tabGroups.all.flatMap(({ tabs }) => tabs.filter(isBuiltInPage)));
  await vscode.commands.executeCommand("workbench.action.openWalkthrough", `${extension.id}#start`, toSide);
}

/** What `npm start` lands on: a program of the folder, and the walkthrough beside it. */
export async function welcome(context: vscode.ExtensionContext, name: string): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0];
  const { tabGroups } = vscode.window;
  const tabs = tabGroups.all.flatMap((group) => group.tabs);
  // A window that comes back with the user's own files is left as it is.
  if (!folder || tabs.some(({ input }) => input instanceof vscode.TabInputText)) return;
  await tabGroups.close(tabs);
  await vscode.window.showTextDocument(vscode.Uri.joinPath(folder.uri, name), { preview: false });
  await openWalkthrough(context, true);
  await vscode.commands.executeCommand("workbench.action.focusFirstEditorGroup");
}
