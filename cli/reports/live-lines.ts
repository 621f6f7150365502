import { streamOf } from "../console";
import { isTerminal, stderr } from "../output";

/** Progress, in the last lines of a terminal. It is taken away before anything else is printed. */
export class LiveLines {
  private height = 0;

  static ifOnTerminal(): LiveLines | undefined {
    return isTerminal(2) && process.env.TERM !== "dumb" ? new LiveLines() : undefined;
  }

  show(all: readonly string[]): void {
    const { columns = 0, rows = 0 } = streamOf(2);
    // A line that wraps or scrolls away could not be taken back.
    const lines = all.slice(1 - (rows || 24)).map((line) => line.slice(0, (columns || 80) - 1));
    stderr.write(`${this.eraser()}${lines.join("\n")}\n`);
    this.height = lines.length;
  }

  clear(): void {
    stderr.write(this.eraser());
    this.height = 0;
  }

  private eraser(): string {
    return this.height > 0 ? `\u001b[${this.height}A\r\u001b[J` : "";
  }
}
