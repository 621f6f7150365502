/**
 * A row by its `moment`, a `loop` by its address, a decision that `kept` a cell as it was,
 * a cell's `first` value, or a procedure's `deeper` calls.
 */
type Topic = "moment" | "loop" | "kept" | "first" | "deeper";

/** Only the nearest rows are remembered, so that a question stays small at any depth. */
const MAX_KEYS = 64;

/** What a row and those above it have said. It travels in the questions, so an answer depends on nothing else. */
export class Shown {
  private readonly said: Set<string>;

  constructor(keys: readonly string[] = []) {
    this.said = new Set(keys);
  }

  get keys(): string[] {
    return [...this.said].slice(-MAX_KEYS);
  }

  has(topic: Topic, ...which: number[]): boolean {
    return this.said.has(`${topic} ${which}`);
  }

  add(topic: Topic, ...which: number[]): void {
    this.said.add(`${topic} ${which}`);
  }
}
