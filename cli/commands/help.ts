import { DIALECT_NAMES } from "../../compiler/dialects/presets";
import { DEFAULT_TEST_STEPS } from "../../compiler/grading/judge";
import { IO_ENCODINGS, MACHINE_NAMES } from "../../machine/models";
import { version } from "../../package.json";
import type { Call } from "../arguments";
import { ExitStatus } from "../exit";
import { stdout } from "../output";

const USAGE = `Usage: pl0 [COMMAND] FILE... [OPTIONS]

  pl0 [run] FILE            Run PL/0, P or machine code. Input comes from standard input.
    -l, -a, -v, -i            Also print the tokens, the code, a trace, pointer marks.
    --variables               Print the variables after each statement.
  pl0 check FILE...         Report errors and warnings.
    --json                    As one JSON array.
  pl0 compile FILE          Write machine code, C, assembly or a native program.
    -o OUT                    Where to. The default is beside FILE.
    --target code|c|asm|exe   The default is code.
    --no-opt                  Pass -O0 to the C compiler, not -O2.
  pl0 compare FILE TRACE    Find the first row where your machine's trace goes wrong.
  pl0 ast FILE              Print the syntax tree.
  pl0 fmt FILE...           Format in place.
    --check                   Only list the files that would change.
  pl0 test PATH...          Run programs against the expectations in their comments.
    --cases FILE              Apply the cases in FILE to every program instead.
    --junit FILE              Also write JUnit XML.
  pl0 lsp --stdio           Start the language server.
  pl0 dap                   Start the debug adapter.

Options for reading and running:
  --dialect NAME     ${DIALECT_NAMES.slice(0, 6).join(", ")},
                     ${DIALECT_NAMES.slice(6).join(", ")}
  --machine NAME     ${MACHINE_NAMES.join(", ")}
  --io NAME          How machine code numbers write, read and halt: ${IO_ENCODINGS.join(", ")}
  --max-steps N      Stop after N instructions. 'test' stops after ${DEFAULT_TEST_STEPS}.
  --stack-cells N    The size of the machine's stack.

Exit status: 0 success, 1 errors or a failed check, 2 a wrong call, 3 a fault at run time.`;

export function help({ command }: Call): ExitStatus {
  stdout.line(command === "version" ? version : USAGE);
  return ExitStatus.Success;
}
