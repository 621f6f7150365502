import { DiagnosticSeverity, DiagnosticTag, type Diagnostic as LspDiagnostic, type Range } from "vscode-languageserver";
import { Code, type Diagnostic } from "../../compiler";
import { Lines } from "../../text/lines";
import { LESSONS } from "../../tooling/lessons/lessons";
import type { Config } from "../../tooling/settings/find-config";
import type { Document } from "../document";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function diagnostics(document: Document, config?: Config, due = document.diagnostics): LspDiagnostic[] {
  const own = due.map((diagnostic) => toProtocol(document, diagnostic));
  const [error] = config ? configDiagnostics(config) : [];
  if (!config || !error) return own;
  const message = "The pl0.json above this file has an error, so it is ignored.";
  const notice = translate(
    { severity: "warning", code: Code.BadConfig, message, start: 0, end: 0 },
    document.range({ start: 0, end: 0 }),
  );
  const relatedInformation = [
    { location: { uri: config.location, range: error.range }, message: config.errors[0]?.message ?? "" },
  ];
  return [{ ...notice, relatedInformation }, ...own];
}

export function toProtocol(document: Document, diagnostic: Diagnostic): LspDiagnostic {
  const { related, parts = [] } = diagnostic;
  const translated = translate(diagnostic, document.range(diagnostic));
  // A lone part would only repeat the message.
  const places = [...(related ? [related] : []), ...(parts.length > 1 ? parts : [])];
  const relatedInformation = places.map((place) => ({ location: document.location(place), message: place.message }));
  return places.length > 0 ? { ...translated, relatedInformation } : translated;
}

export function configDiagnostics({ text, errors }: Config): LspDiagnostic[] {
  const lines = new Lines(text);
  return errors.map((error) => translate(error, lines.rangeOf(error)));
}

function translate({ severity, code, message }: Diagnostic, range: Range): LspDiagnostic {
  const tags = code === Code.Unused || code === Code.Unreachable ? [DiagnosticTag.Unnecessary] : [];
  return {
    range,
    severity: SEVERITIES[severity],
    code,
    source: "pl0",
    message,
    tags,
    data: { explanation: LESSONS[code].explanation },
  };
}
