import { Op } from "./instructions";

export const MAX_INTEGER = 2147483647;
export const MIN_INTEGER = -2147483648;

/** The 32-bit result of a unary or binary operation. The caller rules out division by zero. */
export function compute(op: Op, first: number, second: number): number {
  switch (op) {
    case Op.Negate:
      return -first | 0;
    case Op.Odd:
      return first & 1;
    case Op.Even:
      return ~first & 1;
    case Op.Add:
      return (first + second) | 0;
    case Op.Subtract:
      return (first - second) | 0;
    case Op.Multiply:
      return Math.imul(first, second);
    case Op.Divide:
      return (first / second) | 0;
    case Op.Modulo:
      return (first % second) | 0;
    case Op.Equal:
      return first === second ? 1 : 0;
    case Op.NotEqual:
      return first !== second ? 1 : 0;
    case Op.Less:
      return first < second ? 1 : 0;
    case Op.LessEqual:
      return first <= second ? 1 : 0;
    case Op.Greater:
      return first > second ? 1 : 0;
    default:
      return first >= second ? 1 : 0;
  }
}

export const dividesByZero = (op: Op, second: number): boolean =>
  second === 0 && (op === Op.Divide || op === Op.Modulo);

export const canOverflow = (op: Op): boolean => op === Op.Negate || (op >= Op.Add && op <= Op.Divide);

/** Whether the true result differs from the wrapped one. */
export function overflows(op: Op, first: number, second: number): boolean {
  if (!canOverflow(op)) return false;
  const wrapped = compute(op, first, second);
  if (op === Op.Add) return wrapped !== first + second;
  if (op === Op.Subtract) return wrapped !== first - second;
  if (op === Op.Multiply) return wrapped !== first * second;
  return first === MIN_INTEGER && (op === Op.Negate || (op === Op.Divide && second === -1));
}

/** Reads a decimal integer that fits a cell. */
export function parseInteger(text: string): number | undefined {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : Number.NaN;
  return value >= MIN_INTEGER && value <= MAX_INTEGER ? value | 0 : undefined;
}

/** Says why `parseInteger` refused some input. */
export function describeBadInteger(text: string): string {
  const shown = JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}...` : text);
  return `${shown} is not an integer from ${MIN_INTEGER} to ${MAX_INTEGER}`;
}
