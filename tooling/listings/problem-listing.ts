// Diagnostics and faults as plain text, for terminals.

import { type Diagnostic, type Executable, explainFault } from "../../compiler";
import { CallChain, type Frame } from "../../machine/frames";
import type { State } from "../../machine/state";
import type { Fault } from "../../machine/stops";
import type { Lines } from "../../text/lines";
import type { Span } from "../../text/spans";
import { printable } from "../../text/words";

export interface NamedText {
  readonly name: string;
  readonly lines: Lines;
}

const EXCERPT_WIDTH = 120;
const CHAIN_HEAD = 6;
const CHAIN_TAIL = 2;

function locate({ name, lines }: NamedText, offset: number): string {
  const { line, character } = lines.positionAt(offset);
  return `${printable(name)}:${line + 1}:${character + 1}`;
}

export function renderDiagnostic(file: NamedText, diagnostic: Diagnostic): string[] {
  const { severity, code, message, start } = diagnostic;
  return [`${locate(file, start)}: ${severity} ${code}: ${printable(message)}`, ...excerpt(file.lines, diagnostic)];
}

/** A fault with its line and the calls that led to it. */
export function renderFault(file: NamedText, executable: Executable, state: State, fault: Fault): string[] {
  const spanAt = (pc: number) => (executable.origins[pc] ?? executable.origins.at(-1))?.span ?? { start: 0, end: 0 };
  const span = spanAt(state.pc);
  const chain = new CallChain(state);
  const frameLine = ({ pc }: Frame) => {
    const scope = executable.origins[pc]?.scope;
    return `  ${scope ? `in ${scope.name}` : `at address ${state.addresses.ofCode(pc)}`} (${locate(file, spanAt(pc).start)})`;
  };
  const hidden = chain.length - CHAIN_HEAD - CHAIN_TAIL;
  const calls =
    hidden > 1
      ? [
          ...chain.slice(0, CHAIN_HEAD).map(frameLine),
          `  ... ${hidden} more calls`,
          ...chain.slice(chain.length - CHAIN_TAIL, chain.length).map(frameLine),
        ]
      : chain.slice(0, chain.length).map(frameLine);
  const { message } = explainFault(executable, state.pc, fault);
  return [`${locate(file, span.start)}: fault: ${printable(message)}`, ...excerpt(file.lines, span), ...calls];
}

/** The first line of a span with carets under it, cut to a window if the line is long. */
function excerpt(lines: Lines, { start, end }: Span): string[] {
  const { line, character } = lines.positionAt(start);
  const from = character > EXCERPT_WIDTH - 20 ? character - 60 : 0;
  const text = printable(lines.textOf(line).slice(from, from + EXCERPT_WIDTH));
  if (text.trim() === "") return [];
  const before = text.slice(0, character - from);
  const blanks = (part: string) =>
    part
      .replace(/\p{M}/gu, "")
      .replace(/[\u2e80-\ud7a3\uff01-\uff60]/g, "  ")
      .replace(/[^\t]/gu, " ");
  const marked = blanks(text.slice(before.length, before.length + end - start));
  return [`    ${text}`, `    ${blanks(before)}${"^".repeat(Math.max(1, marked.length))}`];
}
