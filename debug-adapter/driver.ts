import type { Move, Outcome } from "./forward";

/** How long to compute before letting requests in. */
const SLICE_MILLISECONDS = 20;

export interface DriverListener {
  /** Passes on the slice's output, and says how many milliseconds the reader needs to take it in. */
  flush(): number;
  isFlooded(): boolean;
  wantsInput(): void;
  finished(outcome: Outcome): void;
  failed(error: unknown): void;
}

/** Runs one move at a time in short slices, so that Pause and Stop are always heard. */
export class Driver {
  isWaitingForInput = false;
  private move: Move | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly listener: DriverListener) {}

  get isRunning(): boolean {
    return this.move !== undefined;
  }

  /** Abandons the current move, if any. The new one begins after the current request is answered. */
  start(move: Move): void {
    this.stop();
    this.move = move;
    this.timer = setTimeout(() => this.slice(), 0);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.move = undefined;
    this.isWaitingForInput = false;
  }

  inputArrived(): void {
    if (this.move && this.isWaitingForInput) this.start(this.move);
  }

  private slice(): void {
    const { move, listener } = this;
    if (!move) return;
    try {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      let progress = move.next();
      while (!progress.done && progress.value !== "input" && !listener.isFlooded() && performance.now() < deadline)
        progress = move.next();
      const rest = listener.flush();
      if (progress.done) {
        this.stop();
        listener.finished(progress.value);
      } else if (progress.value === "input") {
        this.isWaitingForInput = true;
        listener.wantsInput();
      } else this.timer = setTimeout(() => this.slice(), rest);
    } catch (error) {
      this.stop();
      listener.failed(error);
    }
  }
}
