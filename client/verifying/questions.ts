// Asks what the user has built and how to start it, and keeps the answers in the folder's settings.
import * as vscode from "vscode";
import { STAGE_TITLES } from "../../verify/report/wording";
import { STAGES, type StageName } from "../../verify/tools/tool";
import { store, storedCommands } from "./settings";

interface Built extends vscode.QuickPickItem {
  /** Without them, the user ticks each. */
  readonly stages?: readonly StageName[];
  readonly example?: string;
}

const TITLE = "Verify My Compiler";

// biome-ignore format: a table
const CHOICES: readonly Built[] = [
  { label: "A machine", description: "a VM that runs machine code", stages: ["vm"] },
  { label: "A lexer", description: "a scanner that prints tokens", stages: ["lexer"] },
  { label: "A parser", description: "it says whether a program is valid", stages: ["parser"] },
  { label: "A compiler that writes machine code", description: "such as LIT, LOD and STO", stages: ["compiler"] },
  { label: "A compiler and a machine", description: "two separate programs", stages: ["compiler", "vm"] },
  { label: "One program that compiles and runs, or an interpreter", stages: ["run"] },
  { label: "A compiler to x86, C, the JVM or the like", stages: ["run"], example: "./compiler {source} > out.c && cc out.c && ./a.out" },
  { label: "Several of these..." },
];

const SOURCE = "{source} stands for the PL/0 file.";

// biome-ignore format: a table
const QUESTIONS: Record<StageName, readonly [prompt: string, example: string]> = {
  lexer: [`Type the command that runs your lexer. ${SOURCE}`, "./lexer {source}"],
  parser: [`Type the command that runs your parser. ${SOURCE}`, "./parser {source}"],
  compiler: [`Type the command that runs your compiler. ${SOURCE}`, "./compiler {source}"],
  vm: ["Type the command that runs your machine. {code} stands for the file of machine code.", "./vm {code}"],
  run: [`Type the command that takes a PL/0 program and runs it. ${SOURCE}`, "./pl0 {source}"],
};

/** Gives false if the user backs out. Nothing has changed then. */
export async function askForCommands(folder: vscode.WorkspaceFolder): Promise<boolean> {
  const known = storedCommands(folder);
  const built = await askWhatIsBuilt(STAGES.filter((stage) => known?.[stage]));
  if (!built?.stages?.length) return false;

  const commands = new Map<string, string>(STAGES.map((stage) => [stage, ""]));
  for (const stage of built.stages) {
    const [prompt, example] = QUESTIONS[stage];
    const command = await ask(prompt, built.example ?? example, known?.[stage], "A command is needed here.");
    if (command === undefined) return false;
    commands.set(stage, command);
  }
  const build = await ask(
    "Type the command that builds your work before each check, or leave this empty.",
    "gcc -o compiler compiler.c",
    known?.build ?? ((await hasMakefile(folder)) ? "make" : ""),
  );
  if (build === undefined) return false;
  for (const [key, command] of commands.set("build", build)) await store(folder, key, command.trim());
  return true;
}

async function askWhatIsBuilt(current: readonly StageName[]): Promise<Built | undefined> {
  const options = { title: TITLE, placeHolder: "What have you built so far?", ignoreFocusOut: true };
  const built = await vscode.window.showQuickPick(CHOICES, { ...options, matchOnDescription: true });
  if (!built || built.stages) return built;
  const parts = STAGES.map((stage) => ({ stage, label: STAGE_TITLES[stage], picked: current.includes(stage) }));
  const ticked = await vscode.window.showQuickPick(parts, { ...options, canPickMany: true });
  return { ...built, stages: ticked?.map(({ stage }) => stage) };
}

const ask = (prompt: string, example: string, value: string | undefined, ifEmpty?: string) =>
  vscode.window.showInputBox({
    title: TITLE,
    prompt,
    placeHolder: `For example: ${example}`,
    value,
    ignoreFocusOut: true,
    validateInput: (text) => (text.trim() === "" ? ifEmpty : undefined),
  });

async function hasMakefile({ uri }: vscode.WorkspaceFolder): Promise<boolean> {
  const entries = await vscode.workspace.fs.readDirectory(uri);
  return entries.some(([name]) => /^(?:GNU)?makefile$/i.test(name));
}
