import { readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { diffArrays } from "diff";
import { printable } from "../../compiler/diagnostics/render";
import { casesInText, casesOf, type TestCase } from "../../compiler/grading/cases";
import { complete, judge, type Verdict } from "../../compiler/grading/judge";
import { hasProgramExtension, isIgnoredName } from "../../compiler/settings/languages";
import { Lines } from "../../compiler/text/lines";
import { count } from "../../compiler/text/words";
import type { Call } from "../arguments";
import { ExitStatus, Failure, fileFailure } from "../exit";
import { openFile, readText } from "../files";
import { type CaseResult, type FileResult, junitXml } from "../junit";
import { isTerminal, stderr, stdout } from "../output";
import { refuseToOverwrite, writeAtomically } from "../write-file";

const CONTEXT = 2;
const MAX_CHANGED = 10;

interface Candidate {
  readonly path: string;
  /** A `.txt` in a folder may be notes or data. */
  readonly isDoubtful: boolean;
}

export async function test(call: Call): Promise<ExitStatus> {
  const { cases: casesPath, junit } = call.options;
  const shared = casesPath === undefined ? undefined : readSharedCases(casesPath);
  const candidates = call.files.flatMap(candidatesAt).filter(({ path }) => resolve(path) !== resolve(casesPath ?? ""));
  if (junit) refuseToOverwrite(junit, [...candidates.map(({ path }) => path), ...(casesPath ? [casesPath] : [])]);
  const showsProgress = isTerminal(2);
  const results: FileResult[] = [];
  for (const [index, candidate] of candidates.entries()) {
    if (showsProgress) stderr.write(`${index + 1}/${candidates.length} ${printable(candidate.path).slice(-60)}`);
    const cases = await testFile(candidate, shared, call);
    if (showsProgress) stderr.write("\r\u001b[K");
    if (cases.length === 0) continue;
    results.push({ path: candidate.path, cases });
    report(candidate.path, cases);
  }

  const all = results.flatMap(({ cases }) => cases);
  if (all.length === 0)
    throw new Failure(
      shared ? "found no program to test." : "found no cases. Add comments such as /* input: 6 */ /* expect: 42 */.",
    );
  const failed = all.filter(({ failure }) => failure).length;
  const skipped = candidates.length - results.length;
  const note = skipped > 0 ? ` (skipped ${count(skipped, "file")} with no ${shared ? "program" : "cases"})` : "";
  stdout.line(`${all.length - failed} passed, ${failed} failed, in ${count(results.length, "file")}${note}`);
  if (junit) writeAtomically(junit, junitXml(results));
  return failed > 0 ? ExitStatus.Errors : ExitStatus.Success;
}

function readSharedCases(path: string): TestCase[] {
  const { text } = readText(path);
  const cases = casesInText(text);
  const bad = cases.find(({ problem }) => problem);
  if (bad) throw new Failure(`${path}:${new Lines(text).lineAt(bad.end) + 1}: ${bad.problem}`);
  if (cases.length === 0) throw new Failure(`${path} has no 'expect:' line.`);
  return cases;
}

function candidatesAt(path: string): Candidate[] {
  try {
    if (!statSync(path).isDirectory()) return [{ path, isDoubtful: false }];
    const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !isIgnoredName(name));
    return entries
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const inner = join(path, entry.name);
        if (entry.isDirectory()) return candidatesAt(inner);
        const isDoubtful = /\.txt$/i.test(entry.name);
        const isProgram =
          (isDoubtful || hasProgramExtension(entry.name)) && statSync(inner, { throwIfNoEntry: false })?.isFile();
        return isProgram ? [{ path: inner, isDoubtful }] : [];
      });
  } catch (error) {
    throw error instanceof Failure ? error : fileFailure("read", path, error);
  }
}

async function testFile(
  { path, isDoubtful }: Candidate,
  shared: TestCase[] | undefined,
  call: Call,
): Promise<CaseResult[]> {
  try {
    const file = await openFile(path, call.choices);
    if (isDoubtful && file.hasErrors && !/:=|\bbegin\b/i.test(file.text)) return [];
    return (shared ?? casesOf(file)).map((each) => {
      const start = performance.now();
      const verdict = complete(judge(file, each, { maxSteps: call.maxSteps }));
      const seconds = (performance.now() - start) / 1000;
      return {
        name: each.name,
        seconds,
        failure: verdict.failure,
        difference: verdict.failure ? difference(verdict) : [],
      };
    });
  } catch (error) {
    // One unreadable submission must not stop the class.
    if (!(error instanceof Failure)) throw error;
    return [{ name: "reading the file", seconds: 0, failure: error.message, difference: [] }];
  }
}

function difference({ expected, actual }: Verdict): string[] {
  const parts = diffArrays([...expected], [...actual], { maxEditLength: 1000 });
  if (!parts?.some(({ added, removed }) => added || removed)) return [];
  const lines = parts.flatMap(({ value, added, removed }) => {
    const kept = added || removed ? MAX_CHANGED / 2 : CONTEXT;
    const shown = value.length > 2 * kept + 1 ? [...value.slice(0, kept), "...", ...value.slice(-kept)] : value;
    return shown.map((line) => `${added ? "+" : removed ? "-" : " "} ${line}`);
  });
  return ["- expected, + actual", ...lines];
}

function report(path: string, cases: readonly CaseResult[]): void {
  const failures = cases.filter(({ failure }) => failure);
  stdout.line(
    `${failures.length > 0 ? "FAIL" : "ok  "} ${printable(path)} (${cases.length - failures.length}/${cases.length})`,
  );
  for (const { name, failure = "", difference: lines } of failures) {
    stdout.lines(`  ${name}: ${failure}`.split("\n").map(printable));
    stdout.lines(lines.map((line) => `    ${line}`));
  }
  stdout.flush();
}
