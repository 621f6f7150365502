import {
  type CallHierarchyIncomingCall,
  type CallHierarchyItem,
  type CallHierarchyOutgoingCall,
  type Position,
  type Range,
  SymbolKind,
} from "vscode-languageserver";
import type { CallSite, Scope } from "../../compiler";
import type { SourceDocument } from "../document";

export function prepareCallHierarchy(document: SourceDocument, position: Position): CallHierarchyItem[] {
  return [itemOf(document, scopeAt(document, position))];
}

export function incomingCalls(document: SourceDocument, item: CallHierarchyItem): CallHierarchyIncomingCall[] {
  const { callers } = scopeAt(document, item.selectionRange.start);
  return grouped(document, callers, ({ caller }) => caller).map(([from, fromRanges]) => ({ from, fromRanges }));
}

export function outgoingCalls(document: SourceDocument, item: CallHierarchyItem): CallHierarchyOutgoingCall[] {
  const { calls } = scopeAt(document, item.selectionRange.start);
  return grouped(document, calls, ({ callee }) => callee.inner).map(([to, fromRanges]) => ({ to, fromRanges }));
}

/** The procedure that is named at a position, or else the block around it. */
function scopeAt(document: SourceDocument, position: Position): Scope {
  const { main } = document.analysis;
  const offset = document.offset(position);
  const symbol = offset === main.block.body.start ? undefined : document.nameAt(position)?.symbol;
  return symbol?.kind === "procedure" ? symbol.inner : main.at(offset);
}

function itemOf(document: SourceDocument, { owner, name, block, parent }: Scope): CallHierarchyItem {
  return {
    name,
    detail: parent?.owner ? `in ${parent.name}` : "",
    kind: owner ? SymbolKind.Function : SymbolKind.Module,
    uri: document.uri,
    range: document.range(owner?.node ?? block.body),
    selectionRange: document.range(owner?.declaration ?? { start: block.body.start, end: block.body.start }),
  };
}

function grouped(
  document: SourceDocument,
  sites: readonly CallSite[],
  otherEnd: (site: CallSite) => Scope,
): [CallHierarchyItem, Range[]][] {
  const groups = new Map<Scope, Range[]>();
  for (const site of sites) {
    const ranges = groups.get(otherEnd(site)) ?? [];
    ranges.push(document.range(site.call.callee));
    groups.set(otherEnd(site), ranges);
  }
  return [...groups].map(([scope, ranges]) => [itemOf(document, scope), ranges]);
}
