import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, extname, join } from "node:path";
import { translateToC } from "../../compiler/native/c";
import { codeLines } from "../../machine/formats/listing";
import { type Call, oneOf } from "../arguments";
import { ExitStatus, errorCode, Failure } from "../exit";
import { executableOf, openFile } from "../files";
import { refuseToOverwrite, writeAtomically } from "../write-file";

const EXTENSIONS = { code: ".pm0", c: ".c", asm: ".s", exe: process.platform === "win32" ? ".exe" : "" };
const TARGETS = ["code", "c", "asm", "exe"] as const;

export async function compile({ files, options, choices }: Call): Promise<ExitStatus> {
  const target = oneOf("target", options.target, TARGETS) ?? "code";
  const file = await openFile(files[0] as string, choices);
  const output =
    options.output ?? file.name.slice(0, file.name.length - extname(file.name).length) + EXTENSIONS[target];
  refuseToOverwrite(output, [file.name]);
  const executable = executableOf(file);
  if (target === "code") {
    writeAtomically(output, `${codeLines(executable).join("\n")}\n`);
    return ExitStatus.Success;
  }
  if (!file.analysis)
    throw new Failure(`--target ${target} needs a PL/0 or P program, and ${file.name} is machine code.`);
  const source = translateToC(file.analysis, basename(file.name), file.settings.stackCells);
  if (target === "c") writeAtomically(output, source);
  else {
    const flags = [
      options["no-opt"] ? "-O0" : "-O2",
      ...(target === "asm" ? ["-S"] : process.platform === "win32" ? [] : ["-pthread"]),
    ];
    writeAtomically(output, runCCompiler(source, flags, EXTENSIONS[target]), target === "exe" ? 0o755 : undefined);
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
