// The processes that grade. Each has a core to itself, and nothing that happens to one stops the class.
import { type ChildProcess, fork, type Serializable } from "node:child_process";
import { join } from "node:path";
import type { VerifyOptions } from "../../verify";
import type { Rubric } from "../../verify/marks/rubric";
import type { Sandbox } from "../../verify/processes/sandbox.node";
import type { Commands } from "../../verify/processes/shell.node";
import { Failure } from "../exit";
import { type Outcome, ungraded } from "./result";
import type { Files } from "./unpack";

/** What a grader is told first. After that it gets one project's files at a time. */
export interface Assignment {
  readonly commands: Commands;
  readonly options: VerifyOptions;
  /** A course's own machine, as JSON. It cannot be sent with the options, since it has functions. */
  readonly machine: string | undefined;
  readonly rubric: Rubric;
  readonly sandbox: Sandbox | undefined;
  readonly buildSeconds: number;
  /** For all of one student's work. */
  readonly maxSeconds: number;
}

export interface Readiness {
  readonly problem?: string;
}

const GRACE_MILLISECONDS = 5000;
/** The longest that a timer can wait. */
const MAX_MILLISECONDS = 2 ** 31 - 1;

export class Grader {
  private child: ChildProcess | undefined;

  constructor(private readonly assignment: Assignment) {}

  async start(): Promise<void> {
    const stdio = ["ignore", "ignore", "ignore", "ipc"] as const;
    this.child = fork(join(__dirname, "grader.js"), { serialization: "advanced", stdio: [...stdio], execArgv: [] });
    this.child.on("error", () => {});
    const { problem } = (await this.ask<Readiness>(this.assignment)) ?? { problem: "a grading process did not start." };
    if (problem) throw new Failure(problem);
  }

  async grade(files: Files): Promise<Outcome> {
    if (!this.child?.connected) await this.start();
    const { maxSeconds } = this.assignment;
    let isLate = false;
    const stopLate = () => {
      isLate = true;
      void this.stop();
    };
    const timer = setTimeout(stopLate, Math.min(MAX_MILLISECONDS, 1000 * maxSeconds));
    const outcome = await this.ask<Outcome>(files).finally(() => clearTimeout(timer));
    const late = `It was stopped after ${Math.round(maxSeconds / 60)} minutes. Its tools are very slow, or the computer is very busy.`;
    return outcome ?? ungraded([isLate ? late : "The process that graded it has died. Memory may have run out."]);
  }

  /** The process then ends the student's programs, and removes their folders. */
  async stop(): Promise<void> {
    const { child } = this;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    const timer = setTimeout(() => child.kill("SIGKILL"), GRACE_MILLISECONDS);
    const ended = new Promise((resolve) => child.once("exit", resolve));
    if (child.connected) child.disconnect();
    await ended;
    clearTimeout(timer);
  }

  /** There is no answer if the process ends first. */
  private ask<Answer>(message: Serializable): Promise<Answer | undefined> {
    const child = this.child as ChildProcess;
    return new Promise((resolve) => {
      const finish = (answer?: Answer) => {
        child.off("message", finish).off("exit", fail).off("error", fail);
        resolve(answer);
      };
      const fail = () => finish();
      child.on("message", finish).on("exit", fail).on("error", fail).send(message);
    });
  }
}
