// The small files that start `pl0` on the editor's own Node. On a desktop that is Electron, which a variable turns into Node.

export interface Places {
  readonly node: string;
  /** The command's bundle. */
  readonly script: string;
  /** Where the launchers go. */
  readonly folder: string;
}

export interface Launchers {
  /** Their texts, by name. */
  readonly files: Readonly<Record<string, string>>;
  /** What they need in the terminal's environment. */
  readonly variables: Readonly<Record<string, string>>;
}

export function launchersFor({ node, script, folder }: Places, isWindows: boolean): Launchers {
  if (!isWindows) return { files: { pl0: shellScript(node, script) }, variables: {} };
  return {
    files: {
      // For Git Bash.
      pl0: shellScript(node.replaceAll("\\", "/"), script.replaceAll("\\", "/")),
      "pl0.cmd": BATCH_FILE,
      // The bundle moves with each update, and a terminal that is open keeps its variables.
      "start.cjs": `require(${JSON.stringify(script)});\n`,
    },
    variables: { PL0_NODE: node, PL0_SCRIPT: `${folder}\\start.cjs` },
  };
}

const quoted = (text: string): string => `'${text.replaceAll("'", "'\\''")}'`;

/** A shell of WSL inherits the PATH of Windows, and so finds this file but not its Node. */
const shellScript = (node: string, script: string): string => `#!/bin/sh
node=${quoted(node)}
script=${quoted(script)}
if [ ! -x "$node" ] || [ ! -f "$script" ]; then
  echo "pl0: cannot find VS Code or its PL/0 extension. Reload the window. For WSL, connect VS Code to WSL first." >&2
  exit 2
fi
export ELECTRON_RUN_AS_NODE=1
exec "$node" "$script" "$@"
`;

/**
 * cmd.exe reads a batch file in the console's code page, so the paths come in variables, which hold any text.
 * PowerShell runs this file too. By default it would refuse a script of its own.
 */
const BATCH_FILE = [
  "@echo off",
  "setlocal DisableDelayedExpansion",
  "set ELECTRON_RUN_AS_NODE=1",
  '"%PL0_NODE%" "%PL0_SCRIPT%" %*',
  "exit /b %errorlevel%",
  "",
].join("\r\n");
