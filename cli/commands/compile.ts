import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { GENERATED_MARK, translateToC } from "../../compiler";
import { codeLines } from "../../machine/formats/listing";
import { additionsIn } from "../../machine/models";
import { listOf } from "../../text/words";
import { type Call, oneOf } from "../arguments";
import { ExitStatus, errorCode, Failure } from "../exit";
import { executableOf, openFile, readText } from "../files";
import { stderr } from "../output";
import { STANDARD_STREAM, shownPath, statusOf } from "../paths";
import { refuseToOverwrite, writeOutput } from "../write-file";

const EXTENSIONS = { code: ".pm0", c: ".c", asm: ".s", exe: process.platform === "win32" ? ".exe" : "" };
const TARGETS = ["code", "c", "asm", "exe"] as const;
type Target = (typeof TARGETS)[number];

/** Whether a file that is in the way can be this command's own work. */
const IS_OURS: Record<Target, (text: string, name: string) => boolean> = {
  code: (text) => /^[-\d\s]*$/.test(text),
  c: (text) => text.startsWith(GENERATED_MARK),
  // Version 0.1 left no mark but the name that it gives the C compiler.
  asm: (text, name) =>
    text.startsWith(GENERATED_MARK) || (name !== "program.s" && /^\s*\.file\s+"program\.c"/m.test(text)),
  exe: (text) => /[\0\x7f]/.test(text),
};

/** Beside the program, unless that would replace a file of the user's. */
function defaultOutput(source: string, target: Target): string {
  if (source === STANDARD_STREAM) return STANDARD_STREAM;
  const path = source.slice(0, source.length - extname(source).length) + EXTENSIONS[target];
  refuseToOverwrite(path, [source]);
  const text = statusOf(path)?.isFile() ? readText(path, Number.POSITIVE_INFINITY).text : "";
  if (text === "" || IS_OURS[target](text, basename(path))) return path;
  throw new Failure(
    `${shownPath(path)} exists, and pl0 did not write it. Name the output with -o, to replace it or not.`,
  );
}

export async function compile({ files, options, choices }: Call): Promise<ExitStatus> {
  const target = oneOf("target", options.target, TARGETS) ?? "code";
  const file = await openFile(files[0] as string, choices);
  const output = options.output ?? defaultOutput(file.path, target);
  refuseToOverwrite(output, [file.path]);
  const executable = executableOf(file);
  if (target === "code") {
    writeOutput(output, `${codeLines(executable).join("\n")}\n`);
    const lacking = listOf(additionsIn(executable), "and");
    if (lacking)
      stderr.line(
        `Note: this code needs ${lacking}, which the ${executable.model.name} machine lacks. pl0 adds them, and runs it; your course's machine will not.`,
      );
    return ExitStatus.Success;
  }
  if (!file.analysis)
    throw new Failure(`--target ${target} needs a PL/0 or P program, and ${file.name} is machine code.`);
  const source = translateToC(file.analysis, basename(file.name), file.settings.stackCells);
  if (target === "c") writeOutput(output, source);
  else {
    const flags = [
      options["no-opt"] ? "-O0" : "-O2",
      ...(target === "asm" ? ["-S"] : process.platform === "win32" ? [] : ["-pthread"]),
    ];
    const built = runCCompiler(source, flags, EXTENSIONS[target]);
    if (target === "exe") writeOutput(output, built, 0o755);
    else writeOutput(output, Buffer.concat([Buffer.from(`${GENERATED_MARK} */\n`), built]));
  }
  return ExitStatus.Success;
}

/** Compiles in a folder of its own, so that no name of the user's reaches the compiler's command line. */
function runCCompiler(source: string, flags: readonly string[], extension: string): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), "pl0-"));
  try {
    const [input, output] = [join(folder, "program.c"), join(folder, `program${extension}`)];
    writeFileSync(input, source);
    for (const [command = "", ...own] of candidates()) {
      const { error, status, stderr } = spawnSync(command, [...own, ...flags, "-o", output, input], {
        encoding: "utf8",
      });
      if (errorCode(error) === "ENOENT") continue;
      if (status !== 0) throw new Failure(`the C compiler '${command}' failed.\n${error?.message ?? stderr.trimEnd()}`);
      return readFileSync(output);
    }
    const missing = process.env.CC
      ? `CC is '${process.env.CC}', which was not found`
      : "no C compiler (cc, gcc or clang) was found";
    throw new Failure(
      `${missing}. Install one: 'sudo apt install gcc' on Debian, Ubuntu or a Chromebook, 'xcode-select --install' on macOS, ` +
        "or MinGW-w64 on Windows. Or use --target c, which needs none.",
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** CC may be a path with spaces in it, or a command with arguments. */
function candidates(): string[][] {
  const chosen = process.env.CC?.trim();
  return chosen ? [[chosen], chosen.split(/\s+/)] : [["cc"], ["gcc"], ["clang"]];
}
