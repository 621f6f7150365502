/** How long to compute before letting other events in. */
const SLICE_MILLISECONDS = 20;

/** Yields `input` to wait for some, and nothing to let other work in. */
export type Task<Result> = Generator<"input" | undefined, Result, void>;

export interface SchedulerListener<Result> {
  /** Passes on the slice's output, and says how many milliseconds the reader needs to take it in. */
  flush?(): number;
  isFlooded?(): boolean;
  wantsInput?(): void;
  finished(result: Result): void;
  failed(error: unknown): void;
}

/** Runs one task at a time in short slices, so that Pause and Stop are always heard. */
export class Scheduler<Result> {
  isWaitingForInput = false;
  private task: Task<Result> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: SchedulerListener<Result>) {}

  get isRunning(): boolean {
    return this.task !== undefined;
  }

  /** Abandons the current task, if any. The new one begins after the current event is handled. */
  start(task: Task<Result>): void {
    this.stop();
    this.task = task;
    this.timer = setTimeout(() => this.slice(task), 0);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.task = undefined;
    this.isWaitingForInput = false;
  }

  inputArrived(): void {
    if (this.task && this.isWaitingForInput) this.start(this.task);
  }

  private slice(task: Task<Result>): void {
    const { listener } = this;
    try {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      let progress = task.next();
      while (!progress.done && progress.value !== "input" && !listener.isFlooded?.() && performance.now() < deadline)
        progress = task.next();
      const rest = listener.flush?.() ?? 0;
      if (progress.done) {
        this.stop();
        listener.finished(progress.value);
      } else if (progress.value === "input") {
        this.isWaitingForInput = true;
        listener.wantsInput?.();
      } else this.timer = setTimeout(() => this.slice(task), rest);
    } catch (error) {
      this.stop();
      listener.failed(error);
    }
  }
}
