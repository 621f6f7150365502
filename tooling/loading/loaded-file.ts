import { type Analysis, analyse, type Diagnostic, type Executable, generate } from "../../compiler";
import { Lines } from "../../text/lines";
import type { Settings } from "../settings/settings";
import { type Assembly, assemble } from "./assemble";

/** A file of any of the three languages, read under its settings. */
export class LoadedFile {
  /** Exactly one of these two is set. */
  readonly analysis: Analysis | undefined;
  readonly assembly: Assembly | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly hasErrors: boolean;
  private compiled: Executable | undefined;
  private lineTable: Lines | undefined;

  constructor(
    readonly text: string,
    readonly settings: Settings,
  ) {
    const read = settings.language === "pm0" ? assemble(text, settings) : analyse(text, settings);
    this.analysis = "tree" in read ? read : undefined;
    this.assembly = "tree" in read ? undefined : read;
    this.diagnostics = read.diagnostics;
    this.hasErrors = read.hasErrors;
  }

  get lines(): Lines {
    this.lineTable ??= new Lines(this.text);
    return this.lineTable;
  }

  /** There is none if the file has errors. */
  get executable(): Executable | undefined {
    if (this.hasErrors) return undefined;
    this.compiled ??= this.analysis ? generate(this.analysis) : this.assembly;
    return this.compiled;
  }
}
