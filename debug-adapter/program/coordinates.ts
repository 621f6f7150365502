import type { DebugProtocol } from "@vscode/debugprotocol";
import { URI } from "vscode-uri";
import type { Span } from "../../text/spans";
import { isUtf8Uri } from "../../text/uris";
import type { Debuggee } from "./debuggee";

/** VS Code's Disassembly view ignores address 0, and pads with addresses before the first. */
const CODE_BASE = 0x100000;

export const memoryReferenceOf = (address: number): string => `0x${Math.max(1, CODE_BASE + address).toString(16)}`;

export const addressOf = (reference: string): number => Number(reference) - CODE_BASE;

/** Translates places for one client, which counts from 0 or from 1, and names files by path or by URI. */
export class Coordinates {
  readonly firstLine: number;
  readonly firstColumn: number;
  /** It departs from the protocol in a few places, each named where this is read. */
  readonly isVsCode: boolean;
  private readonly wantsUris: boolean;

  constructor({
    clientID,
    pathFormat,
    linesStartAt1,
    columnsStartAt1,
  }: Partial<DebugProtocol.InitializeRequestArguments> = {}) {
    this.isVsCode = clientID === "vscode";
    this.wantsUris = pathFormat === "uri";
    this.firstLine = linesStartAt1 === false ? 0 : 1;
    this.firstColumn = columnsStartAt1 === false ? 0 : 1;
  }

  sourceOf({ name, knownAs, isGone, serial }: Debuggee): DebugProtocol.Source {
    if (isGone) return { name, sourceReference: serial };
    const isUri = /^[a-z][\w+.-]+:/i.test(knownAs);
    if (this.wantsUris) return { name, path: isUri ? knownAs : URI.file(knownAs).toString() };
    // A path that is not UTF-8 cannot be written in the protocol, so it stays a URI.
    return { name, path: knownAs.startsWith("file:") && isUtf8Uri(knownAs) ? URI.parse(knownAs).fsPath : knownAs };
  }

  offsetOf(debuggee: Debuggee, line: number, column = this.firstColumn): number | undefined {
    return debuggee.offsetAt({ line: line - this.firstLine, character: column - this.firstColumn });
  }

  placeOf(debuggee: Debuggee, span: Span) {
    const { start, end } = debuggee.rangeOf(span);
    return {
      line: start.line + this.firstLine,
      column: start.character + this.firstColumn,
      endLine: end.line + this.firstLine,
      endColumn: end.character + this.firstColumn,
    };
  }
}
