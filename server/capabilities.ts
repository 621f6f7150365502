import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { LEGEND } from "./features/semantic-tokens";
import { APPLY_COMMAND, CONVERT_COMMAND } from "./protocol";

export const capabilitiesFor = ({ textDocument }: ClientCapabilities): ServerCapabilities => ({
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  completionProvider: {},
  signatureHelpProvider: { triggerCharacters: ["(", ","] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
  renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
  callHierarchyProvider: true,
  foldingRangeProvider: true,
  selectionRangeProvider: true,
  semanticTokensProvider: { legend: LEGEND, full: true, range: true },
  documentFormattingProvider: true,
  documentRangeFormattingProvider: true,
  // Only the character after a word shows whether it is `end`, or the start of a name.
  documentOnTypeFormattingProvider: { firstTriggerCharacter: "\n", moreTriggerCharacter: [" ", ";", ".", "("] },
  codeLensProvider: {},
  codeActionProvider: textDocument?.codeAction?.codeActionLiteralSupport
    ? { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Source] }
    : true,
  executeCommandProvider: { commands: [CONVERT_COMMAND, APPLY_COMMAND] },
  inlayHintProvider: true,
  inlineValueProvider: true,
});
