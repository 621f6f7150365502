import { stringEnd } from "../strings";
import type { Surroundings } from "./surroundings";

/** Where an unclosed text was meant to end: before a `)` or a keyword that is awaited, a `;`, or a comment. */
export function likelyEnd(around: Surroundings, open: number): number {
  const rest = around.restOfLine(open);
  const isCharacter = around.awaitsOperand && /^'[^\s;)](?![\p{L}\d])/u.test(rest);
  if (isCharacter) return open + 2;
  const nextQuote = (stringEnd(rest, 0) ?? 0) - 1;
  const hasNextText = nextQuote > 0 && around.looksOpening(open + nextQuote);
  const text = hasNextText ? rest.slice(0, nextQuote) : rest;
  const first = (pattern: RegExp, holds: (found: string, start: number) => boolean) =>
    [...text.matchAll(pattern)].find(({ 0: found, index }) => holds(found, open + index))?.index;
  const isBeforeCode = (found: string, start: number) => around.startsCode(start + found.length);

  const awaited = around.awaitedAt(open);
  const isAwaited = (word: string) => awaited.some((role) => role === around.vocabulary.keyword(word)?.role);
  const isInList = awaited.includes("rightParen");
  const closer = isInList
    ? first(/\)(?!\))/g, isBeforeCode)
    : first(/\p{L}+/gu, (word, start) => isAwaited(word) && isBeforeCode(word, start));
  const comma = hasNextText ? /(?:,\s*[\p{L}\d_]+\s*)*,\s*$/u.exec(text)?.index : undefined;
  const comment = first(/(?<=\s)\S/g, (_, start) => around.startsComment(start));
  const isLastLine = around.tokens.source.trimEnd().length <= open + rest.length;
  const period = isLastLine ? /\.\s*$/.exec(text)?.index : undefined;
  const semicolon = first(/;/g, isBeforeCode) ?? text.length;
  const place = Math.min(semicolon, closer ?? comma ?? comment ?? period ?? text.length);
  // Blanks before a mark are part of the text, as in `'sum = '`.
  return open + (/[,);]/.test(text.charAt(place)) ? place : text.slice(0, place).trimEnd().length);
}
