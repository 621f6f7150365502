// Hands each submission to the next grader that is free.
import { availableParallelism } from "node:os";
import { printable } from "../../text/words";
import { commandLinesOf } from "../../verify/processes/shell.node";
import { stderr } from "../output";
import { LiveLines } from "../reports/live-lines";
import type { Submission } from "./download";
import type { Gradebook } from "./gradebook";
import { type Assignment, Grader } from "./graders";
import { type Project, projectIn, withoutCanvasNumbers } from "./project";
import { ungraded } from "./result";
import { type Files, Refusal, unpack } from "./unpack";

export class ClassRun {
  private readonly graders: readonly Grader[];
  private readonly live = LiveLines.ifOnTerminal();
  private readonly underWay = new Set<string>();
  private done = 0;
  private isStopped = false;

  /** The `skeleton` is put over every project. */
  constructor(
    private readonly submissions: readonly Submission[],
    private readonly assignment: Assignment,
    private readonly skeleton: Files,
  ) {
    const length = Math.min(availableParallelism(), submissions.length);
    this.graders = Array.from({ length }, () => new Grader(assignment));
  }

  async start(): Promise<void> {
    await Promise.all(this.graders.map((grader) => grader.start()));
  }

  async gradeInto(gradebook: Gradebook): Promise<void> {
    const queue = this.submissions.entries();
    const work = async (grader: Grader) => {
      for (const [at, submission] of queue) {
        const { student } = submission;
        this.underWay.add(student);
        this.showProgress();
        const project = await this.projectOf(submission);
        if (this.isStopped) return;
        const outcome = typeof project === "string" ? ungraded([project]) : await grader.grade(project.files);
        if (this.isStopped) return;
        gradebook.add(at, outcome, typeof project === "string" ? undefined : project.folder);
        this.underWay.delete(student);
        this.done++;
        if (this.live) this.showProgress();
        else stderr.line(printable(`[${this.done}/${this.submissions.length}] ${student}`));
      }
    };
    await Promise.all(this.graders.map(work));
  }

  /** What is under way gets no result. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.live?.clear();
    await Promise.all(this.graders.map((grader) => grader.stop()));
  }

  private showProgress(): void {
    const names = [...this.underWay].map((name) => printable(`  grading ${name}...`));
    this.live?.show([`${this.done} of ${this.submissions.length} done`, ...names]);
  }

  /** Or why there is none. */
  private async projectOf({ entries, id }: Submission): Promise<Project | string> {
    const commands = commandLinesOf(this.assignment.commands).join("\n");
    try {
      const all = await unpack(entries());
      const { folder, files } = projectIn(id ? withoutCanvasNumbers(all, commands) : all, commands);
      return { folder, files: new Map([...files, ...this.skeleton]) };
    } catch (error) {
      return error instanceof Refusal ? error.message : `The submission cannot be read: ${(error as Error).message}`;
    }
  }
}
