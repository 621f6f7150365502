import { type CodeAction, CodeActionKind, type Range, type WorkspaceEdit } from "vscode-languageserver";
import { Code, type Diagnostic, fittingPreset, isError, PL0_PRESETS, presetNamed } from "../../compiler";
import { convert } from "../../tooling/editing/convert";
import { Prover } from "../../tooling/editing/fixes";
import type { Document, SourceDocument } from "../document";
import { CONVERT_COMMAND } from "../protocol";
import { toProtocol } from "./diagnostics";

/** `hasSettings` says whether the client has the commands that change them. */
export function codeActions(
  document: SourceDocument,
  range: Range,
  only?: readonly string[],
  hasSettings = false,
): CodeAction[] {
  const wants = (kind: string) =>
    only === undefined || only.some((asked) => kind === asked || kind.startsWith(`${asked}.`));
  const converts = wants(`${CodeActionKind.Source}.convert`) && document.analysis.dialect.language === "pl0";
  const problems = wants(CodeActionKind.QuickFix) ? problemsAt(document, range) : [];
  const prover = new Prover(document.analysis, document.settings);
  // Enter takes the first action, which should not change a line that is out of sight.
  return [
    ...quickFixes(
      document,
      prover,
      problems.filter(({ isAway }) => !isAway),
    ),
    ...(hasSettings ? pinnings(document, problems) : []),
    ...quickFixes(
      document,
      prover,
      problems.filter(({ isAway }) => isAway),
    ),
    ...(converts ? conversions(document) : []),
  ];
}

/** A diagnostic, or one of its parts. */
interface Problem {
  readonly diagnostic: Diagnostic;
  readonly part: Diagnostic;
  /** Whether only the diagnostic is in the range, and the part is elsewhere. */
  readonly isAway: boolean;
}

function problemsAt(document: SourceDocument, range: Range): Problem[] {
  const { start, end } = document.span(range);
  const isHere = (each: Diagnostic) => each.start <= end && start <= each.end;
  return document.diagnostics.flatMap((diagnostic) =>
    (diagnostic.parts ?? [diagnostic])
      .filter((part) => isHere(diagnostic) || isHere(part))
      .map((part) => ({ diagnostic, part, isAway: !isHere(part) })),
  );
}

function quickFixes(document: SourceDocument, prover: Prover, here: readonly Problem[]): CodeAction[] {
  const actions = here.flatMap(({ diagnostic, part, isAway }) =>
    prover.fixesFor(part).map(({ title, edits }, index) => ({
      title: isAway ? `Line ${document.range(part).start.line + 1}: ${title}` : title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toProtocol(document, diagnostic)],
      isPreferred: index === 0 && !isAway,
      edit: document.workspaceEdit(edits),
    })),
  );
  const respellings = document.diagnostics.filter(
    ({ code, fixes }) => fixes && (code === Code.ForeignSpelling || code === Code.PastedCharacter),
  );
  if (respellings.length < 2 || !here.some(({ diagnostic }) => respellings.includes(diagnostic))) return actions;
  const edits = respellings.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
  const title = `Respell all ${respellings.length} places`;
  const all = { title, kind: CodeActionKind.QuickFix, edit: document.workspaceEdit(edits) };
  return prover.proves(edits, respellings) ? [...actions, all] : actions;
}

const SETTLED_BY_PINNING: ReadonlySet<Code> = new Set([Code.Addition, Code.ExcusedHabit, Code.ConstantUsesBecomes]);

/** What `auto` lets pass is no news once a dialect that has it is pinned, and an error under one that lacks it. */
function pinnings(document: SourceDocument, problems: readonly Problem[]): CodeAction[] {
  const note = problems
    .map(({ diagnostic }) => diagnostic)
    .find((each) => SETTLED_BY_PINNING.has(each.code) && !isError(each));
  if (!note) return [];
  const pin = (title: string, ...names: string[]) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toProtocol(document, note)],
    command: { title, command: "pl0.selectDialect", arguments: names },
  });
  const { preset, usage } = document.analysis;
  const name = (note.code === Code.Addition ? preset : fittingPreset(usage))?.name;
  const choice = pin("Choose my course's dialect...");
  return name ? [pin(`Pin the ${name} dialect, which has it`, name), choice] : [choice];
}

/** Ways to settle a guessed machine. The setting comes first, since a student's own machine could not read a comment. */
export function machineActions(
  document: Document,
  range: Range,
  hasSettings: boolean,
  only?: readonly string[],
): CodeAction[] {
  const { start, end } = document.span(range);
  const doubt = document.diagnostics.find(
    (each) => each.code === Code.AssumedMachine && each.start <= end && start <= each.end,
  );
  if (!doubt || only?.includes(CodeActionKind.QuickFix) === false) return [];
  const common = { kind: CodeActionKind.QuickFix, diagnostics: [toProtocol(document, doubt)] };
  const guesses = document.assembly?.guesses ?? [];
  const pin = (title: string, ...names: string[]) => ({
    ...common,
    title,
    command: { title, command: "pl0.selectMachine", arguments: names },
  });
  const lineEnd = document.text.includes("\r\n") ? "\r\n" : "\n";
  const comment = (name: string) => ({
    ...common,
    title: `Name ${name} in a comment`,
    edit: document.workspaceEdit([{ start: 0, end: 0, text: `# machine: ${name}${lineEnd}` }]),
  });
  if (!hasSettings) return guesses.map(comment);
  return [
    ...guesses.map((name) => pin(`Pin the ${name} machine`, name)),
    pin("Choose the machine..."),
    ...guesses.slice(0, 1).map(comment),
  ];
}

/** The work is left to a command, which can then say why a conversion is impossible. */
function conversions({ uri }: SourceDocument): CodeAction[] {
  return PL0_PRESETS.map(({ name }) => {
    const title = `Convert to ${name}`;
    return {
      title,
      kind: `${CodeActionKind.Source}.convert`,
      command: { title, command: CONVERT_COMMAND, arguments: [uri, name] },
    };
  });
}

export function conversion(
  document: SourceDocument,
  dialectName: string,
): { edit: WorkspaceEdit } | { refusal: string } {
  const target = presetNamed(dialectName);
  const result = target ? convert(document.analysis, target) : { refusal: "There is no such dialect." };
  if ("refusal" in result) return { refusal: `Cannot convert to ${dialectName}. ${result.refusal}` };
  return { edit: document.workspaceEdit([{ start: 0, end: document.text.length, text: result.text }]) };
}
