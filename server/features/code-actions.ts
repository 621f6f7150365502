import { type CodeAction, CodeActionKind, type Range, type WorkspaceEdit } from "vscode-languageserver";
import { Code, PL0_PRESETS, presetNamed } from "../../compiler";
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
  return [
    ...(wants(CodeActionKind.QuickFix) ? quickFixes(document, range) : []),
    ...(wants(CodeActionKind.QuickFix) && hasSettings ? pinnings(document, range) : []),
    ...(converts ? conversions(document) : []),
  ];
}

function quickFixes(document: SourceDocument, range: Range): CodeAction[] {
  const { start, end } = document.span(range);
  const here = document.diagnostics.filter((diagnostic) => diagnostic.start <= end && start <= diagnostic.end);
  const prover = new Prover(document.analysis, document.settings);
  const actions = here.flatMap((diagnostic) =>
    prover.fixesFor(diagnostic).map(({ title, edits }, index) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toProtocol(document, diagnostic)],
      isPreferred: index === 0,
      edit: document.workspaceEdit(edits),
    })),
  );
  const respellings = document.diagnostics.filter(
    ({ code, fixes }) => fixes && (code === Code.ForeignSpelling || code === Code.PastedCharacter),
  );
  if (respellings.length < 2 || !here.some((diagnostic) => respellings.includes(diagnostic))) return actions;
  const edits = respellings.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
  const title = `Respell all ${respellings.length} places`;
  const all = { title, kind: CodeActionKind.QuickFix, edit: document.workspaceEdit(edits) };
  return prover.proves(edits, respellings) ? [...actions, all] : actions;
}

/** An addition is no news once a dialect that has it is pinned, and an error under one that lacks it. */
function pinnings(document: SourceDocument, range: Range): CodeAction[] {
  const { start, end } = document.span(range);
  const note = document.diagnostics.find(
    (each) => each.code === Code.Addition && each.start <= end && start <= each.end,
  );
  if (!note) return [];
  const pin = (title: string, ...names: string[]) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toProtocol(document, note)],
    command: { title, command: "pl0.selectDialect", arguments: names },
  });
  const { name } = document.analysis.preset;
  return [pin(`Pin the ${name} dialect, which has it`, name), pin("Choose my course's dialect...")];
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
