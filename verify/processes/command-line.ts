// Fits the command that a user types to a run's own files. Paths go in through variables of the environment, so that the
// shell never reads one as part of the command.

const PIECE = /\{source\}|\{code\}|\\.|[\s\S]/g;
/** In `cmd.exe`, a backslash escapes nothing, and only double quotes count. */
const WINDOWS_PIECE = /\{source\}|\{code\}|[\s\S]/g;
/** The first word of each command in a line for `cmd.exe`, or else a quoted argument, in which no command starts. */
const WINDOWS_PROGRAM = /(?<=^[\s(]*|(?<![>^])[&|][\s(]*)((?:"[^"]*"|[^\s&|<>()"])+)|"[^"]*"/g;

export function expand(command: string, isWindows: boolean): string {
  let quote = "";
  const variable = (name: string) => {
    const bare = isWindows ? `%${name}%` : `\${${name}}`;
    return quote === '"' ? bare : `${quote}"${bare}"${quote}`;
  };
  // The Windows shell takes the slash of `./lex` for the start of an option.
  const native = isWindows
    ? command.replace(WINDOWS_PROGRAM, (word, program?: string) => program?.replaceAll("/", "\\") ?? word)
    : command;
  return native.replace(isWindows ? WINDOWS_PIECE : PIECE, (piece) => {
    if (piece === "{source}") return variable("PL0_SOURCE");
    if (piece === "{code}") return variable("PL0_CODE");
    const isQuote = piece === '"' || (piece === "'" && !isWindows);
    if (isQuote && (quote === "" || quote === piece)) quote = quote ? "" : piece;
    return piece;
  });
}

/** A line that only starts one program by its path needs no shell to wait for it, and that saves a process in each run. */
export const inPlaceOfShell = (line: string): string => (/^\.{0,2}\/[^;&|()`\n]*$/.test(line) ? `exec ${line}` : line);

const windowsProgramsIn = (line: string): string[] =>
  [...line.matchAll(WINDOWS_PROGRAM)].flatMap(([, program]) => program ?? []);

/** Whether these are the words of `cmd.exe` for a program that it cannot find. In every language, they quote its name. */
export const namesUnknownProgram = (line: string, errors: string): boolean =>
  windowsProgramsIn(line).some((name) => errors.includes(`'${name}'`) || errors.includes(`"${name}"`));

/**
 * On Windows, a C program gets its arguments in the system's code page, which may lack the letters of a folder's name. The
 * name of a file alone is safe, unless the command goes to another folder.
 */
export const needsRelativePaths = (command: string, folder: string): boolean =>
  /[^ -~]/.test(folder) && !windowsProgramsIn(command).some((name) => /^(?:cd|chdir|pushd)\b/i.test(name));

const UPWARD_PATH =
  /(?<=")\.\.[/\\][^"]*|(?<=')\.\.[/\\][^']*|(?<=^|[\s=:;&|(<>])\.\.(?![^/\\\s;&|)])(?:\\ |[^\s"':;&|)<>])*/g;

/** The paths in a command that lead out of its folder, as `../lexer/lex` does. */
export const upwardPathsIn = (command: string): string[] =>
  (command.match(UPWARD_PATH) ?? []).map((path) => path.replaceAll("\\ ", " "));
