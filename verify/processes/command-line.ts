// Fits the command that a user types to a run's own files. Paths go in through variables of the environment, so that the
// shell never reads one as part of the command.

const PIECE = /\{source\}|\{code\}|["']|\\.|[\s\S]/g;

export function expand(command: string, isWindows: boolean): string {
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
    const isQuote = piece === '"' || (piece === "'" && !isWindows);
    if (isQuote && (quote === "" || quote === piece)) quote = quote ? "" : piece;
    return piece;
  });
}

const UPWARD_PATH =
  /(?<=")\.\.[/\\][^"]*|(?<=')\.\.[/\\][^']*|(?<=^|[\s=:;&|(<>])\.\.(?![^/\\\s;&|)])(?:\\ |[^\s"':;&|)<>])*/g;

/** The paths in a command that lead out of its folder, as `../lexer/lex` does. */
export const upwardPathsIn = (command: string): string[] =>
  (command.match(UPWARD_PATH) ?? []).map((path) => path.replaceAll("\\ ", " "));
