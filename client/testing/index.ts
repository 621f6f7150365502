// Finds the cases in programs' comments for the Test Explorer.
import * as vscode from "vscode";
import { openProgram } from "../../debug-adapter/program/launch";
import { casesOf } from "../../grading/cases";
import { hasProgramExtension, isIgnoredName } from "../../tooling/settings/languages";
import { rangeOf } from "../workspace/editors";
import { EDITOR_HOST, findPrograms, isProgram, locationOf, openDocumentAt, PROGRAM_GLOB } from "../workspace/files";
import { type FoundFile, runTests } from "./runs";

const TYPING_PAUSE = 500;

export function registerTesting(context: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController("pl0", "PL/0");
  const timers = new Map<string, ReturnType<typeof setTimeout>>();
  const update = (uri: vscode.Uri) => discover(controller, uri);
  const updateOpen = (document: vscode.TextDocument) => {
    const key = document.uri.toString();
    // An old revision in a diff is not a second program.
    if (!isProgram(document) || document.uri.scheme === "git") return;
    // What verifying saved has its own place in the Test Explorer.
    if (context.storageUri && document.uri.path.startsWith(context.storageUri.path)) return;
    clearTimeout(timers.get(key));
    timers.set(
      key,
      setTimeout(() => timers.delete(key) && update(document.uri), TYPING_PAUSE),
    );
  };

  const scan = async (folder?: vscode.Uri) => {
    for (const uri of await findPrograms(folder)) await update(uri);
  };
  const forget = (uri: vscode.Uri) => {
    const start = `${uri}/`;
    for (const [id] of [...controller.items]) if (`${id}/`.startsWith(start)) controller.items.delete(id);
  };
  const add = (uri: vscode.Uri) => {
    const isIgnored = vscode.workspace.asRelativePath(uri, false).split("/").some(isIgnoredName);
    return isIgnored ? undefined : hasProgramExtension(uri.path) ? update(uri) : scan(uri);
  };
  controller.refreshHandler = () => scan();
  controller.resolveHandler = async (item) => {
    if (item) return;
    // A folder that is renamed or deleted brings one event, for itself alone.
    const anything = vscode.workspace.createFileSystemWatcher("**", false, true);
    const programs = vscode.workspace.createFileSystemWatcher(PROGRAM_GLOB, true, false, true);
    context.subscriptions.push(
      anything,
      programs,
      anything.onDidCreate(add),
      anything.onDidDelete(forget),
      programs.onDidChange(update),
      vscode.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        for (const { uri } of removed) forget(uri);
        for (const { uri } of added) void scan(uri);
      }),
    );
    await scan();
  };

  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;
  for (const [label, kind] of [
    ["Run", Run],
    ["Debug", Debug],
    ["Coverage", Coverage],
  ] as const) {
    const profile = controller.createRunProfile(
      label,
      kind,
      (request, token) => runTests(controller, request, token, update),
      true,
    );
    profile.loadDetailedCoverage = async (_run, coverage) =>
      "statements" in coverage ? (coverage.statements as vscode.StatementCoverage[]) : [];
  }

  vscode.workspace.textDocuments.forEach(updateOpen);
  context.subscriptions.push(
    controller,
    vscode.workspace.onDidOpenTextDocument(updateOpen),
    vscode.workspace.onDidChangeTextDocument(({ document }) => updateOpen(document)),
    vscode.workspace.onDidCloseTextDocument(
      ({ uri, isUntitled }) => isUntitled && controller.items.delete(uri.toString()),
    ),
  );
}

/** Brings a file's items up to date with its text. */
async function discover(controller: vscode.TestController, uri: vscode.Uri): Promise<FoundFile | undefined> {
  const id = uri.toString();
  const text = openDocumentAt(uri)?.getText();
  const mayHaveCases = text === undefined || /expect[ \t]*:/i.test(text);
  const file = mayHaveCases
    ? await openProgram({ program: locationOf(uri) }, EDITOR_HOST).catch(() => undefined)
    : undefined;
  const tests = file ? casesOf(file) : [];
  if (!file || tests.length === 0) {
    controller.items.delete(id);
    return undefined;
  }
  const parent = controller.items.get(id) ?? controller.createTestItem(id, vscode.workspace.asRelativePath(uri), uri);
  const cases = tests.map((test, index) => {
    const item = parent.children.get(`${index}`) ?? controller.createTestItem(`${index}`, test.name, uri);
    item.label = test.name;
    item.range = rangeOf(file.lines.rangeOf(test));
    return { item, test };
  });
  parent.children.replace(cases.map(({ item }) => item));
  controller.items.add(parent);
  return { uri, file, cases };
}
