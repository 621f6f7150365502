// Picks the rows out of a student's trace, whatever its spacing, and whatever listing or chatter surrounds them.
import type { Model } from "../models";

export interface TraceRow {
  /** In the trace file, from 1. */
  readonly line: number;
  /** The one-array courses print none. */
  readonly address: number | undefined;
  readonly operation: string;
  readonly operands: readonly number[];
  /** PC, BP and SP, which a halt's row may lack. */
  readonly pointers: readonly number[];
  /** All the numbers after the operation, with nothing between them. */
  readonly digits: string;
  stack: readonly number[];
  registers: readonly number[];
}

const numbersIn = (text: string): number[] => (text.match(/-?\d+/g) ?? []).map(Number);

/** Students spell "Initial values" in many ways. */
const INITIAL_LINE = /^[ \t]*init?i?\w*[ \t]+val[^\r\n]*/im;

/** PC, BP and SP before the first instruction. */
export function initialPointers(text: string): number[] {
  return numbersIn(INITIAL_LINE.exec(text)?.[0] ?? "").slice(0, 3);
}

export function parseTrace(text: string, { fields, family }: Model): TraceRow[] {
  const width = fields.length;
  const rows: TraceRow[] = [];
  const lines = text.split(/\r\n|\r|\n/);
  const start = lines.findIndex((line) => INITIAL_LINE.test(line));
  for (const [index, content] of lines.entries()) {
    if (index <= start) continue;
    const last = rows.at(-1);
    if (last && /^\s*stack\s*:/i.test(content)) [last.registers, last.stack] = [last.stack, numbersIn(content)];
    const [, address, operation, rest = ""] = rowIn(content, last) ?? (family === "manual" ? [] : bareRowIn(content));
    const numbers = numbersIn(rest);
    // Until the first full row, a short one belongs to the listing. After it, one may be a halt's or be fused.
    if (!operation || numbers.length < (last ? width : width + 3)) continue;
    rows.push({
      line: index + 1,
      address: address ? Number(address) : undefined,
      operation,
      operands: numbers.slice(0, width),
      pointers: numbers.slice(width, width + 3),
      digits: rest.replace(/[\s|]/g, ""),
      stack: numbers.slice(width + 3),
      registers: [],
    });
  }
  return rows;
}

/** A prompt without a line end of its own leaves the next row behind it. */
function rowIn(line: string, last: TraceRow | undefined): RegExpExecArray | null {
  const plain = /^\s*(\d+)\s+([a-z_]+|\d+)(\s[-\d\s|]+)$/i.exec(line);
  if (plain || last?.address === undefined || /^\s*stack\s*:/i.test(line)) return plain;
  return /^\d/.test(last.operation)
    ? /^.*[^-\d\s|]\s*(\d+)\s+(\d+)(\s[-\d\s|]+)$/.exec(line)
    : /(?<!\d)(\d+)\s+([a-z_]+)(\s[-\d\s|]+)$/i.exec(line);
}

/** A row with no address, which may follow a prompt too. */
const bareRowIn = (line: string): readonly string[] => /()(?<![a-z])([a-z]{3,4})(\s[-\d\s|]+)$/i.exec(line) ?? [];
