// Runs inside the extension host, on a desktop and in the embedded VS Code alike.
const assert = require("node:assert/strict");
const { writeFileSync } = require("node:fs");
const vscode = require("vscode");

const inFolder = (...path) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, ...path);
const write = (path, text) => vscode.workspace.fs.writeFile(inFolder(path), Buffer.from(text));
const run = (...args) => vscode.commands.executeCommand(...args);

async function eventually(probe) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await new Promise((done) => setTimeout(done, 50))) {
    const value = await probe();
    if (value) return value;
  }
  assert.fail(`Still not so: ${probe}`);
}

const codesOf = ({ uri }) =>
  vscode.languages
    .getDiagnostics(uri)
    .map(({ code }) => code)
    .join();

async function show(source) {
  const document = await vscode.workspace.openTextDocument(source);
  await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
  return document;
}

async function debugTo(document, line, input) {
  vscode.debug.removeBreakpoints(vscode.debug.breakpoints);
  vscode.debug.addBreakpoints([
    new vscode.SourceBreakpoint(new vscode.Location(document.uri, new vscode.Position(line - 1, 0))),
  ]);
  assert.ok(
    await vscode.debug.startDebugging(
      undefined,
      { type: "pl0", request: "launch", name: "test", input },
      { suppressSaveBeforeStart: true },
    ),
  );
  const { session, frameId } = await eventually(
    () => vscode.debug.activeStackItem?.frameId && vscode.debug.activeStackItem,
  );
  return {
    value: async (expression) => (await session.customRequest("evaluate", { expression, frameId })).result,
    stop: () =>
      vscode.debug
        .stopDebugging(session)
        .then(() => eventually(() => !vscode.debug.activeDebugSession && !vscode.debug.activeStackItem)),
  };
}

const TESTS = {
  async "an untitled file gets diagnostics, which follow its edits"() {
    const document = await show({ language: "pl0", content: "begin write n end." });
    await eventually(() => codesOf(document) === "11");
    const edit = new vscode.WorkspaceEdit();
    edit.insert(document.uri, new vscode.Position(0, 0), "const n = 1; ");
    await vscode.workspace.applyEdit(edit);
    await eventually(() => codesOf(document) === "");
    await run("workbench.action.revertAndCloseActiveEditor");
  },

  async "hover, definition and rename see through shadowing"() {
    const { uri } = await show(inFolder("static-links.pl0"));
    const use = new vscode.Position(11, 14);
    const hover = await eventually(async () => (await run("vscode.executeHoverProvider", uri, use))[0]);
    assert.match(hover.contents[0].value, /1 static link away/);
    const [definition] = await run("vscode.executeDefinitionProvider", uri, use);
    assert.equal(definition.range.start.line, 6);
    const edit = await run("vscode.executeDocumentRenameProvider", uri, use, "sum");
    assert.deepEqual(
      edit.get(uri).map(({ range }) => range.start.line),
      [6, 11, 22, 23],
    );
  },

  async "a file converts to another dialect"() {
    // VS Code may fill a new untitled file with the text of one that was just closed.
    await write("convert.pl0", "var a; begin read a; write a end. x");
    const document = await show(inFolder("convert.pl0"));
    await eventually(() => codesOf(document) === "209");
    await run("pl0.server.convert", document.uri.toString(), "dunson");
    assert.equal(document.getText(), "int a; begin in a; out a end. x");
    await run("workbench.action.revertAndCloseActiveEditor");
  },

  async "a change of pl0.json applies at once"() {
    await write("term/pl0.json", "{}");
    await write("term/a.pl0", "out 1.");
    const program = await show(inFolder("term", "a.pl0"));
    const config = await show(inFolder("term", "pl0.json"));
    await vscode.window.activeTextEditor.edit((builder) =>
      builder.insert(new vscode.Position(0, 1), '"dialect": "wirth"'),
    );
    await config.save();
    await eventually(() => codesOf(program) === "105");
  },

  async "the debugger runs the unsaved text"() {
    const document = await show(inFolder("static-links.pl0"));
    await vscode.window.activeTextEditor.edit((builder) => builder.insert(new vscode.Position(28, 13), "9"));
    const session = await debugTo(document, 12, [5]);
    assert.deepEqual([await session.value("balance"), await session.value("amount")], ["9105", "5"]);
    await session.stop();
    await vscode.window.showTextDocument(document, vscode.ViewColumn.One);
    await run("workbench.action.files.revert");
  },

  async "a virtual file system has diagnostics, a pl0.json and a debugger"() {
    const files = {
      "/pl0.json": '{ "keywords": { "write": "show" } }',
      "/a.pl0": "var n, unused;\nbegin\n  n := 6;\n  show n\nend.",
    };
    const readFile = (uri) => {
      if (!files[uri.path]) throw vscode.FileSystemError.FileNotFound(uri);
      return Buffer.from(files[uri.path]);
    };
    const stat = (uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: readFile(uri).length });
    const provider = {
      readFile,
      stat,
      readDirectory: () => [],
      ...Object.fromEntries(["createDirectory", "writeFile", "delete", "rename"].map((name) => [name, assert.fail])),
      watch: () => new vscode.Disposable(() => {}),
      onDidChangeFile: new vscode.EventEmitter().event,
    };
    vscode.workspace.registerFileSystemProvider("memory", provider, { isReadonly: true });
    const document = await show(vscode.Uri.parse("memory:/a.pl0"));
    await eventually(() => codesOf(document) === "201");
    const session = await debugTo(document, 4, []);
    assert.equal(await session.value("n"), "6");
    await session.stop();
  },

  async "P is debugged with its variables by name"() {
    const session = await debugTo(await show(inFolder("triangle.p")), 14, [4]);
    assert.equal(await session.value("x03"), "10");
    await session.stop();
  },
};

exports.run = async () => {
  const results = {};
  for (const [name, test] of Object.entries(TESTS)) {
    results[name] = await test().then(
      () => "passed",
      (error) => error.stack,
    );
  }
  writeFileSync(inFolder("results.json").fsPath, JSON.stringify(results));
};
