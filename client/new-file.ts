import * as vscode from "vscode";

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
    vscode.commands.registerCommand("pl0.openTour", () => open(TOUR, vscode.ViewColumn.Beside)),
    vscode.commands.registerCommand("pl0.getStarted", () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`, false),
    ),
  );
}
