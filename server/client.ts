// The features answer with all that LSP 3.17 has. This cuts an answer down to what one client has said that it takes.
import {
  type ClientCapabilities,
  type CodeAction,
  type Command,
  CompletionItemKind,
  type CompletionList,
  type DocumentSymbol,
  type Hover,
  MarkupContent,
  type MarkupKind,
  type SignatureHelp,
  type SymbolInformation,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Document } from "./document";
import { toPlainText } from "./markdown";
import { APPLY_COMMAND } from "./protocol";

/** The formats are in the client's order of preference. */
function inFormat<Content>(content: Content, formats: readonly MarkupKind[] = []): Content | MarkupContent {
  if (!MarkupContent.is(content) || formats[0] === "markdown") return content;
  return { kind: "plaintext", value: toPlainText(content.value) };
}

/** A client that names no format takes documentation as a bare string. */
function documentationIn(formats: readonly MarkupKind[] | undefined, content: string | MarkupContent | undefined) {
  const adapted = inFormat(content, formats);
  return !formats && MarkupContent.is(adapted) ? adapted.value : adapted;
}

export class Client {
  capabilities: ClientCapabilities = {};
  /** Whether it is the VS Code extension, which has the messages of `protocol.ts`. */
  isOurs = false;

  get takesSnippets(): boolean {
    return this.text.completion?.completionItem?.snippetSupport === true;
  }

  hover(hover: Hover | undefined): Hover | undefined {
    return hover && { ...hover, contents: inFormat(hover.contents, this.text.hover?.contentFormat) };
  }

  completion(list: CompletionList): CompletionList {
    const { completionItem, completionItemKind } = this.text.completion ?? {};
    const items = list.items.map((item) => ({
      ...item,
      kind:
        item.kind === CompletionItemKind.Constant && !completionItemKind?.valueSet
          ? CompletionItemKind.Value
          : item.kind,
      labelDetails: completionItem?.labelDetailsSupport ? item.labelDetails : undefined,
      documentation: documentationIn(completionItem?.documentationFormat, item.documentation),
    }));
    return { ...list, items };
  }

  signatureHelp(help: SignatureHelp | undefined): SignatureHelp | undefined {
    const { documentationFormat, parameterInformation } = this.text.signatureHelp?.signatureInformation ?? {};
    const signatures = help?.signatures.map((signature) => ({
      ...signature,
      documentation: documentationIn(documentationFormat, signature.documentation),
      parameters: signature.parameters?.map(({ label }) => ({
        label:
          typeof label === "string" || parameterInformation?.labelOffsetSupport
            ? label
            : signature.label.slice(...label),
      })),
    }));
    return signatures && { ...help, signatures };
  }

  symbols({ uri }: Document, nested: DocumentSymbol[]): DocumentSymbol[] | SymbolInformation[] {
    const flatten = (symbols: readonly DocumentSymbol[], containerName?: string): SymbolInformation[] =>
      symbols.flatMap(({ name, kind, range, children = [] }) => [
        { name, kind, location: { uri, range }, containerName },
        ...flatten(children, name),
      ]);
    return this.text.documentSymbol?.hierarchicalDocumentSymbolSupport ? nested : flatten(nested);
  }

  codeActions(document: Document, actions: readonly CodeAction[]): (CodeAction | Command)[] {
    const { codeActionLiteralSupport, isPreferredSupport } = this.text.codeAction ?? {};
    return actions.map((action) => {
      const edit = action.edit && this.edit(document, action.edit);
      if (codeActionLiteralSupport)
        return { ...action, edit, isPreferred: isPreferredSupport ? action.isPreferred : undefined };
      return action.command ?? { title: action.title, command: APPLY_COMMAND, arguments: [edit] };
    });
  }

  /** With the version, a client can refuse an edit that its text has moved on from. */
  edit({ uri, version }: Document, edit: WorkspaceEdit): WorkspaceEdit {
    if (!this.capabilities.workspace?.workspaceEdit?.documentChanges) return edit;
    return { documentChanges: [{ textDocument: { uri, version }, edits: edit.changes?.[uri] ?? [] }] };
  }

  private get text() {
    return this.capabilities.textDocument ?? {};
  }
}
