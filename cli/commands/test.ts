import { join, relative, sep } from "node:path";
import { Code } from "../../compiler";
import { casesInText, casesOf, type TestCase } from "../../grading/cases";
import { whyNoProgram } from "../../grading/evidence";
import { judge } from "../../grading/judge";
import { Lines } from "../../text/lines";
import { printable } from "../../text/words";
import { renderDiagnostic } from "../../tooling/listings/problem-listing";
import { runToEnd } from "../../tooling/scheduling/work";
import type { Call } from "../arguments";
import { ExitStatus, Failure } from "../exit";
import { openFile, readText } from "../files";
import { type Found, filesAt } from "../folders";
import { isTerminal, stderr, stdout } from "../output";
import { isPresent, isSamePath, STANDARD_STREAM, shownPath } from "../paths";
import { csvReport } from "../reports/csv";
import { jsonReport } from "../reports/json";
import { junitXml } from "../reports/junit";
import { type CaseResult, type FileResult, statusOf, wasGraded } from "../reports/results";
import { fileReport, summary } from "../reports/text";
import { refuseToOverwrite, writeOutput } from "../write-file";

export async function test(call: Call): Promise<ExitStatus> {
  const { cases: casesPath, junit, csv, json } = call.options;
  const shared = casesPath === undefined ? undefined : readSharedCases(casesPath);
  const reports = [junit, csv].filter((path) => path !== undefined);
  const candidates = call.files.flatMap(candidatesAt).filter(({ path }) => !isSamePath(path, casesPath ?? ""));
  const inputs = candidates.filter(({ kind }) => kind !== "skipped").map(({ path }) => path);
  for (const report of reports) refuseToOverwrite(report, [...inputs, ...(casesPath ? [casesPath] : [])]);
  const printsText = !json && !reports.includes(STANDARD_STREAM);

  const showsProgress = isTerminal(2);
  const results: FileResult[] = [];
  for (const [index, { owner, ...found }] of candidates.entries()) {
    if (reports.some((report) => isSamePath(report, found.path))) continue;
    const path = shownPath(found.path);
    if (showsProgress) stderr.write(`${index + 1}/${candidates.length} ${printable(path).slice(-60)}`);
    const graded = await grade(found, shared, call);
    if (showsProgress) stderr.write("\r\u001b[K");
    const result =
      typeof graded === "string" ? { path, owner, cases: [], whySkipped: graded } : { path, owner, cases: graded };
    results.push(result);
    if (printsText) stdout.lines(fileReport(result));
    stdout.flush();
  }

  if (json) stdout.line(jsonReport(results));
  if (!results.some(wasGraded))
    throw new Failure(
      shared ? "found no program to test." : "found no cases. Add comments such as /* input: 6 */ /* expect: 42 */.",
    );
  if (printsText) stdout.line(summary(results, shared ? "program" : "cases"));
  try {
    if (junit) writeOutput(junit, junitXml(results.filter(wasGraded)));
  } finally {
    if (csv) writeOutput(csv, csvReport(results));
  }
  return results.some((result) => statusOf(result) === "failed") ? ExitStatus.Errors : ExitStatus.Success;
}

function readSharedCases(path: string): TestCase[] {
  const { text } = readText(path);
  const cases = casesInText(text);
  const bad = cases.find(({ problem }) => problem);
  if (bad) throw new Failure(`${path}:${new Lines(text).lineAt(bad.end) + 1}: ${bad.problem}`);
  if (cases.length === 0) throw new Failure(`${path} has no 'expect:' line.`);
  return cases;
}

function candidatesAt(root: string): (Found & { readonly owner: string })[] {
  if (!isPresent(root)) throw new Failure(`cannot read ${shownPath(root)}: there is no such file or folder`);
  return filesAt(root).map((found) => ({
    ...found,
    owner: join(root, relative(root, found.path).split(sep)[0] ?? ""),
  }));
}

/** A file's results, or why it is skipped. */
async function grade(found: Found, shared: TestCase[] | undefined, call: Call): Promise<CaseResult[] | string> {
  try {
    if (found.kind === "skipped") return found.reason;
    if (found.kind === "unreadable") throw found.failure;
    const file = await openFile(found.path, call.choices);
    const cases = shared ?? casesOf(file);
    const reason = found.kind === "text" && (shared || cases.length === 0) ? whyNoProgram(file) : undefined;
    if (reason || cases.length === 0) return reason ?? "no 'expect:' comment";
    const results = cases.map((each) => {
      const start = performance.now();
      const { failure, expected, actual } = runToEnd(judge(file, each, { maxSteps: call.maxSteps }));
      return { name: each.name, seconds: (performance.now() - start) / 1000, failure, expected, actual };
    });
    // The fault may lie with our guess, and not with the student.
    const guess =
      results.some(({ failure }) => failure) && file.diagnostics.find(({ code }) => code === Code.AssumedMachine);
    if (guess) stderr.lines(renderDiagnostic(file, guess));
    return results;
  } catch (error) {
    // Whatever one submission does, it must not stop the class.
    const failure = error instanceof Failure ? error.message : `internal error: ${error}`;
    return [{ name: "reading the file", seconds: 0, failure, expected: [], actual: [] }];
  }
}
