export interface CaseResult {
  readonly name: string;
  readonly seconds: number;
  readonly failure: string | undefined;
  readonly expected: readonly string[];
  readonly actual: readonly string[];
  readonly whyUntested?: string | undefined;
}

/** Every file of a run has one. A skipped file has no cases, and an unreadable one has a single failed case. */
export interface FileResult {
  readonly path: string;
  /** The file or folder that it is in directly below a folder of the command line: as a rule, one student's work. */
  readonly owner: string;
  readonly cases: readonly CaseResult[];
  readonly whySkipped?: string | undefined;
}

export const failuresOf = (cases: readonly CaseResult[]): CaseResult[] => cases.filter(({ failure }) => failure);

export const wasGraded = ({ whySkipped }: FileResult): boolean => whySkipped === undefined;

export const statusOf = (file: FileResult): "passed" | "failed" | "skipped" =>
  !wasGraded(file) ? "skipped" : failuresOf(file.cases).length > 0 ? "failed" : "passed";
