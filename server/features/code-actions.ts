import { type CodeAction, CodeActionKind, type Range, type WorkspaceEdit } from "vscode-languageserver";
import {
  type Analysis,
  Code,
  type Diagnostic,
  describeScope,
  type Fix,
  PL0_PRESETS,
  presetNamed,
} from "../../compiler";
import { findTouching } from "../../text/spans";
import { convert } from "../../tooling/editing/convert";
import { declareVariable, moveDeclaration, removeDeclaration } from "../../tooling/editing/declarations";
import type { SourceDocument } from "../document";
import { CONVERT_COMMAND } from "../protocol";
import { toProtocol } from "./diagnostics";

const MAX_SCOPES_OFFERED = 5;

export function codeActions(document: SourceDocument, range: Range, only?: readonly string[]): CodeAction[] {
  const wants = (kind: string) =>
    only === undefined || only.some((asked) => kind === asked || kind.startsWith(`${asked}.`));
  const converts = wants(`${CodeActionKind.Source}.convert`) && document.analysis.dialect.language === "pl0";
  return [
    ...(wants(CodeActionKind.QuickFix) ? quickFixes(document, range) : []),
    ...(converts ? conversions(document) : []),
  ];
}

function quickFixes(document: SourceDocument, range: Range): CodeAction[] {
  const { start, end } = document.span(range);
  const here = document.diagnostics.filter((diagnostic) => diagnostic.start <= end && start <= diagnostic.end);
  const actions = here.flatMap((diagnostic) =>
    fixesFor(document.analysis, diagnostic).map(({ title, edits }, index) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toProtocol(document, diagnostic)],
      isPreferred: index === 0,
      edit: document.workspaceEdit(edits),
    })),
  );
  const respellings = document.diagnostics.filter(
    ({ code, fix }) => fix && (code === Code.ForeignSpelling || code === Code.PastedCharacter),
  );
  if (respellings.length < 2 || !here.some((diagnostic) => respellings.includes(diagnostic))) return actions;
  const edits = respellings
    .filter(({ start: at }, index) => at !== respellings[index - 1]?.start)
    .flatMap(({ fix }) => fix?.edits ?? []);
  return [
    ...actions,
    {
      title: `Respell all ${respellings.length} places`,
      kind: CodeActionKind.QuickFix,
      edit: document.workspaceEdit(edits),
    },
  ];
}

/** A diagnostic brings the fix that its own pass knew. Those that need the scopes are made here, on demand. */
function fixesFor(analysis: Analysis, { code, start, fix }: Diagnostic): Fix[] {
  const fixes = fix ? [fix] : [];
  const add = (title: string, edits: Fix["edits"] | undefined) => edits && fixes.push({ title, edits });
  const name = findTouching(analysis.names, start);
  if (code === Code.Undeclared && name && name.use !== "call") {
    for (const scope of analysis.main.at(start).chain().slice(0, MAX_SCOPES_OFFERED)) {
      if (scope.symbols.has(name.text)) break;
      add(`Declare '${name.text}' in ${describeScope(scope)}`, [declareVariable(analysis, scope, name.text, start)]);
    }
  } else if (code === Code.Unused && name?.symbol)
    add(`Remove '${name.text}'`, removeDeclaration(analysis, name.symbol));
  else if (code === Code.MisplacedDeclaration && !fix) add("Move the declaration up", moveDeclaration(analysis, start));
  return fixes;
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
