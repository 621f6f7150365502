import * as vscode from "vscode";
import type { TestCase } from "../../grading/cases";
import { judge, type Verdict } from "../../grading/judge";
import type { Span } from "../../text/spans";
import type { LoadedFile } from "../../tooling/loading/loaded-file";
import { runInSlices } from "../../tooling/scheduling/work";
import { launchOf, registerStartPoint } from "../debugging/launches";
import { signalOf } from "../workspace/cancellation";
import { rangeOf } from "../workspace/editors";

interface FoundCase {
  readonly item: vscode.TestItem;
  readonly test: TestCase;
}

export interface FoundFile {
  readonly uri: vscode.Uri;
  readonly file: LoadedFile;
  readonly cases: readonly FoundCase[];
}

export async function runTests(
  controller: vscode.TestController,
  request: vscode.TestRunRequest,
  token: vscode.CancellationToken,
  discover: (uri: vscode.Uri) => Promise<FoundFile | undefined>,
): Promise<void> {
  const run = controller.createTestRun(request);
  const { include = [...controller.items].map(([, item]) => item), exclude = [], profile } = request;
  const holds = (items: readonly vscode.TestItem[], item: vscode.TestItem) =>
    items.includes(item) || items.includes(item.parent ?? item);
  const signal = signalOf(token);
  try {
    for (const uri of new Map(include.map((item) => [String(item.uri), item.uri])).values()) {
      const found = uri && (await discover(uri));
      if (!found) continue;
      const covered = profile?.kind === vscode.TestRunProfileKind.Coverage ? new Set<number>() : undefined;
      for (const each of found.cases.filter(({ item }) => holds(include, item) && !holds(exclude, item))) {
        signal.throwIfAborted();
        run.started(each.item);
        const began = performance.now();
        const maxSteps = vscode.workspace.getConfiguration("pl0", uri).get<number>("tests.maxSteps");
        const verdict = await runInSlices(judge(found.file, each.test, { covered, maxSteps }), signal);
        const duration = performance.now() - began;
        if (profile?.kind === vscode.TestRunProfileKind.Debug && !found.file.hasErrors)
          await debugCase(found, each, verdict, run, token);
        if (verdict.failure) run.failed(each.item, messageOf(found, each, verdict), duration);
        else run.passed(each.item, duration);
      }
      if (covered) run.addCoverage(coverageOf(found, covered));
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    run.end();
  }
}

/** Lets the user go through a case, and through a failed one from where it first went wrong. */
async function debugCase(
  { uri }: FoundFile,
  { test }: FoundCase,
  { failure, steps }: Verdict,
  testRun: vscode.TestRun,
  token: vscode.CancellationToken,
): Promise<void> {
  const startPointId = failure && steps !== undefined ? registerStartPoint({ steps, text: failure }) : undefined;
  const configuration: vscode.DebugConfiguration = {
    ...launchOf(uri, { input: test.input, startPointId }),
    name: test.name,
  };
  const isOurs = (session: vscode.DebugSession | undefined) =>
    session?.configuration.program === configuration.program && session?.name === test.name;
  const listeners: vscode.Disposable[] = [];
  const ended = new Promise((resolve) =>
    listeners.push(vscode.debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve(session))),
  );
  listeners.push(
    token.onCancellationRequested(
      () => isOurs(vscode.debug.activeDebugSession) && vscode.debug.stopDebugging(vscode.debug.activeDebugSession),
    ),
  );
  if (await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(uri), configuration, { testRun }))
    await ended;
  vscode.Disposable.from(...listeners).dispose();
}

const rangeIn = ({ file }: FoundFile, span: Span) => rangeOf(file.lines.rangeOf(span));

function messageOf(
  found: FoundFile,
  { test }: FoundCase,
  { failure = "", expected, actual, span }: Verdict,
): vscode.TestMessage {
  const message = vscode.TestMessage.diff(failure, expected.join("\n"), actual.join("\n"));
  message.location = new vscode.Location(found.uri, rangeIn(found, span ?? test));
  return message;
}

/** A block's end is a place to stop, but not a statement to cover. */
function coverageOf(found: FoundFile, covered: ReadonlySet<number>): vscode.FileCoverage {
  const closers = new Set(found.file.analysis?.scopes.map(({ block }) => block.closer));
  const stops = [...(found.file.executable?.stops ?? [])].filter(([, span]) => !closers.has(span));
  const statements = stops.map(
    ([address, span]) => new vscode.StatementCoverage(covered.has(address), rangeIn(found, span)),
  );
  return Object.assign(vscode.FileCoverage.fromDetails(found.uri, statements), { statements });
}
