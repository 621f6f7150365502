/** Makes a user's text show as it is. */
export const plain = (text: string): string => text.replace(/[!-/:-@[-`{-~]/g, "\\$&");

/** The text must be a name or a number, which cannot hold a backtick. */
export const inlineCode = (text: string | number): string => `\`${text}\``;

export function codeBlock(text: string, language = "pl0"): string {
  const fence = "`".repeat(Math.max(2, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** Undoes the little Markdown that the features write. */
export function toPlainText(markdown: string): string {
  const marks = /^(`{3,})\w*\n([\s\S]*?)\n\1$|\\([!-~])|`([^`]*)`|\*\*|^---\n\n/gm;
  return markdown.replace(marks, (_, _fence, block, escaped, code) => block ?? escaped ?? code ?? "");
}
