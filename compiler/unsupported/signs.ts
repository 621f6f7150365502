import type { Span } from "../../text/spans";
import { quote } from "../../text/words";
import { precedesStatement } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import type { SuspectFile } from "./suspect-file";

/** A place that shows a construct, which is named in the plural. */
export interface Finding extends Span {
  readonly name: string;
}

/** A pattern is matched against the words from some token on, in lower case and with one blank between them. */
export interface Sign {
  /** A `$` stands for the first token. */
  readonly name: string;
  readonly pattern: RegExp;
  /** Whether the pattern only counts at the start of a statement or a declaration. */
  readonly opens?: boolean;
  /** Whether it starts a comment, so that the rest of its line shows nothing. */
  readonly endsLine?: boolean;
  holds?(tokens: Tokens, index: number, file: SuspectFile): boolean;
}

const WINDOW = 6;
const MAX_FINDINGS = 200;

export function matchSigns(
  file: SuspectFile,
  signs: readonly Sign[],
  isSearched = (_index: number) => true,
): Finding[] {
  const { tokens, length, usedNames } = file;
  const words = Array.from({ length }, (_, index) => {
    const text = tokens.text(index);
    return tokens.role(index) === "name" && usedNames.has(text) ? "name" : text.toLowerCase();
  });
  const found: Finding[] = [];
  for (let index = 0; index < length && found.length < MAX_FINDINGS; index++) {
    if (!isSearched(index)) continue;
    const text = `${words.slice(index, index + WINDOW).join(" ")} `;
    const isOpening = precedesStatement(tokens.role(index - 1));
    const sign = signs.find(
      ({ pattern, opens, holds }) =>
        (isOpening || !opens) && pattern.test(text) && holds?.(tokens, index, file) !== false,
    );
    if (!sign) continue;
    const matched = sign.pattern.exec(text)?.[0].trim() ?? "";
    let last = index;
    while (words.slice(index, last + 1).join(" ").length < matched.length) last++;
    const name = sign.name.replace("$", () => quote(tokens.written(index)));
    found.push({ name, start: tokens.start(index), end: tokens.end(last) });
    while (sign.endsLine && index + 1 < length && !tokens.startsLine(index + 1)) index++;
  }
  return found;
}
