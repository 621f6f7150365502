import { rmSync } from "node:fs";
import { cpus } from "node:os";
import { benchBreakpoints } from "./breakpoints";
import { benchClass } from "./class";
import { benchDebugger } from "./debugger";
import { benchEditor } from "./editor";
import { benchGrading } from "./grading";
import { benchMachine } from "./machine";
import { SCRATCH } from "./measure";
import { benchVerify } from "./verify";

const SECTIONS = {
  editor: benchEditor,
  machine: benchMachine,
  debugger: benchDebugger,
  breakpoints: benchBreakpoints,
  grading: benchGrading,
  verify: benchVerify,
  class: benchClass,
};

async function main(wanted: readonly string[]): Promise<void> {
  console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  try {
    for (const [name, section] of Object.entries(SECTIONS))
      if (wanted.length === 0 || wanted.includes(name)) await section();
  } finally {
    rmSync(SCRATCH, { recursive: true, force: true });
  }
}

void main(process.argv.slice(2));
