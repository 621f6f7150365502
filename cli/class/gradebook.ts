// Keeps each result on disk as soon as it is known, so that a run which is cut off loses only the students under way.
import { join } from "node:path";
import type { Rubric } from "../../verify/marks/rubric";
import { STANDARD_STREAM, statusOf } from "../paths";
import { classCsv, NOT_REACHED, type Row } from "../reports/class";
import { writeOutput } from "../write-file";
import type { Submission } from "./download";
import { folderNamesFor, saveFeedback } from "./feedback-folders";
import { type Outcome, ungraded } from "./result";

export interface Outputs {
  readonly csv?: string | undefined;
  readonly out?: string | undefined;
}

export class Gradebook {
  /** One for each submission from the start, in their order. */
  readonly rows: Row[];
  private readonly folderNames: readonly string[];

  constructor(
    submissions: readonly Submission[],
    private readonly rubric: Rubric,
    private readonly outputs: Outputs,
  ) {
    this.rows = submissions.map(({ student, id }) => ({
      student,
      id,
      folder: undefined,
      ...ungraded([NOT_REACHED]).result,
    }));
    this.folderNames = folderNamesFor(submissions.map(({ student }) => student));
  }

  add(at: number, { result, files }: Outcome, folder: string | undefined): void {
    const { csv, out } = this.outputs;
    this.rows[at] = { ...(this.rows[at] as Row), ...result, folder };
    if (out !== undefined) saveFeedback(join(out, this.folderNames[at] as string), files);
    // A pipe or a device can be written only once.
    if (csv !== undefined && csv !== STANDARD_STREAM && !csv.startsWith("/dev/") && statusOf(csv)?.isFile() !== false)
      this.saveCsv();
  }

  saveCsv(): void {
    if (this.outputs.csv !== undefined) writeOutput(this.outputs.csv, classCsv(this.rows, this.rubric));
  }
}
