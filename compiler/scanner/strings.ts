// Text in quotes. Double quotes take C's escapes. Single ones take Pascal's doubled quote, and `\n` and `\t`.

const STRING = /"(?:[^"\\\r\n]|\\.){0,9999}"|'''(?!')|'(?:[^'\r\n]|''){0,9999}'/y;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };

export function stringEnd(source: string, offset: number): number | undefined {
  STRING.lastIndex = offset;
  return STRING.test(source) ? STRING.lastIndex : undefined;
}

export function contentOf(literal: string): string {
  const inside = literal.slice(1, -1);
  if (literal.startsWith('"')) return inside.replace(/\\([nt"'\\])/g, (_, letter) => ESCAPES[letter] ?? letter);
  return inside.replace(/''|\\([nt])/g, (_, letter) => ESCAPES[letter] ?? "'");
}

/** The code of the one character in single quotes. */
export function characterIn(literal: string): number | undefined {
  const [first, second] = literal.startsWith("'") ? contentOf(literal) : "";
  return second === undefined ? first?.codePointAt(0) : undefined;
}
