// Fits the command that a user types in their folder to a run's own. Paths go in through variables of the environment,
// so that the shell never reads one as part of the command.

const PIECE = /\{source\}|\{code\}|["']|(?<=^|[\s"'=;&|(])\.\.[/\\][^\s"';&|)]*|\\.|[\s\S]/g;

/** `exists` says whether a path leads somewhere from the user's folder. */
export function expand(command: string, isWindows: boolean, exists: (path: string) => boolean): string {
  let quote = "";
  const variable = (name: string) => {
    const bare = isWindows ? `%${name}%` : `\${${name}}`;
    return quote === '"' ? bare : `${quote}"${bare}"${quote}`;
  };
  // The Windows shell takes the slash of `./lex` for the start of an option.
  const native = isWindows
    ? command.replace(/(?<=^\s*|[&|(]\s*)[^\s&|"]+/g, (word) => word.replaceAll("/", "\\"))
    : command;
  return native.replace(PIECE, (piece) => {
    if (piece === "{source}") return variable("PL0_SOURCE");
    if (piece === "{code}") return variable("PL0_CODE");
    if (piece.startsWith(".."))
      return exists(quote ? ".." : piece) ? `${variable("PL0_HOME")}${piece.charAt(2)}${piece}` : piece;
    const isQuote = piece === '"' || (piece === "'" && !isWindows);
    if (isQuote && (quote === "" || quote === piece)) quote = quote ? "" : piece;
    return piece;
  });
}
