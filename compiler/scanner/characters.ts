export const isDigit = (code: number): boolean => code >= 48 && code <= 57;

const isAsciiLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

const isFullWidth = (code: number): boolean => code >= 0xff01 && code <= 0xff5e;

export function isWordPart(code: number): boolean {
  if (code < 128) return isAsciiLetter(code) || isDigit(code) || code === 95;
  return !isFullWidth(code) && /[\p{L}\p{M}]/u.test(String.fromCharCode(code));
}

/** Includes non-breaking and zero-width spaces, a byte order mark and the Ctrl-Z that ends a DOS file. */
export function isBlank(code: number): boolean {
  if (code < 128) return code === 32 || (code >= 9 && code <= 13) || code === 26;
  return /[\s\u200b]/.test(String.fromCharCode(code));
}

export interface Lookalike {
  readonly name: string;
  /** What was meant. Nothing, for quotes. */
  readonly plain: string;
}

// biome-ignore format: a table
const LOOKALIKES: Readonly<Record<string, readonly [name: string, plain: string]>> = {
  "‐": ["a typographic hyphen", "-"], "‑": ["a non-breaking hyphen", "-"], "‒": ["a figure dash", "-"],
  "–": ["an en dash", "-"], "—": ["an em dash", "-"], "−": ["a typographic minus", "-"],
  "×": ["a multiplication sign", "*"], "∗": ["an asterisk operator", "*"], "÷": ["a division sign", "/"],
  "⁄": ["a fraction slash", "/"], "≤": ["a less-or-equal sign", "<="], "≥": ["a greater-or-equal sign", ">="],
  "≠": ["a not-equal sign", "<>"], "≔": ["a colon-equals sign", ":="], "\u037e": ["a Greek question mark", ";"],
  "。": ["an ideographic full stop", "."], "、": ["an ideographic comma", ","],
  "‘": ["a curly quote", ""], "’": ["a curly quote", ""], "“": ["a curly quote", ""], "”": ["a curly quote", ""],
};

/** What a word processor or an input method puts in place of a plain character. */
export function lookalikeOf(character: string): Lookalike | undefined {
  const code = character.charCodeAt(0);
  if (isFullWidth(code)) return { name: "a full-width character", plain: String.fromCharCode(code - 0xfee0) };
  const known = code > 127 ? LOOKALIKES[character] : undefined;
  return known && { name: known[0], plain: known[1] };
}

export function describeCharacter(character: string): string {
  const number = `U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[!-~]/.test(character)) return `'${character}'`;
  return /\p{C}/u.test(character) ? number : `'${character}' (${number})`;
}
