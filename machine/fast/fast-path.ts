// Runs hot code as WebAssembly. Wherever it stops, the state is exactly the interpreter's.
import { type Breakpoints, NO_BREAKPOINTS, type Tally } from "../breakpoints";
import type { OutputBuffer } from "../output";
import type { State } from "../state";
import { Engine } from "./engine";
import { MAX_FUEL, MAX_TALLIES, REGION_BITS, REGION_SIZE } from "./layout";
import type { Translation } from "./region";

/**
 * Code is translated once it has been interpreted for about as long as translating it will take. The
 * engine's cost grows faster than the code: about 1000 interpreted steps an instruction in a full region.
 */
const warmUpFor = (length: number): number => 10_000 + (length * length) / 2;
const MAX_CACHED = 64;
/** Longer banks cost more to copy and clear than a new memory does, and cleared pages stay resident. */
const MAX_RELEASED_BYTES = 4 << 20;

export class FastPath {
  /** How many instructions have run as WebAssembly. */
  steps = 0;
  private engine: Engine | undefined;
  /** For each region, how many more instructions to interpret before translating it. */
  private readonly coldness: Float64Array;
  /** For each address, whether translated code starts there. */
  private readonly isEntry: Uint8Array;
  private breakpoints = NO_BREAKPOINTS;
  private tallies: readonly Tally[] = [];
  /** For each translated region, its breakpoints as text. Code without them would run past them. */
  private readonly installed = new Map<number, string>();
  private readonly cache = new Map<string, Translation>();

  constructor(
    private readonly state: State,
    private readonly isEager: boolean,
    private readonly output: OutputBuffer | undefined,
  ) {
    this.isEntry = new Uint8Array(state.code.length);
    this.coldness = new Float64Array((state.code.length >> REGION_BITS) + 1).map((_, region) => this.warmUp(region));
  }

  stopAt(breakpoints: Breakpoints): void {
    if (breakpoints === this.breakpoints) return;
    this.breakpoints = breakpoints;
    this.tallies = [...new Set([...breakpoints.values()].flat().flatMap(({ tally }) => tally ?? []))];
    for (const [region, key] of this.installed) {
      const wanted = this.keyOf(region);
      if (wanted !== key) this.install(region, wanted, this.cache.get(wanted));
    }
  }

  /** Runs at most `budget` instructions if it can, and says whether it ran any. */
  run(budget: number, returnFloor: number): boolean {
    const { state } = this;
    if (this.isEntry[state.pc] !== 1) {
      const region = state.pc >> REGION_BITS;
      if (--(this.coldness[region] as number) < 0) this.translate(region);
      return false;
    }
    if (this.tallies.length > MAX_TALLIES) return false;
    const ran = (this.engine as Engine).run(Math.min(budget, MAX_FUEL), returnFloor, this.tallies);
    this.steps += ran;
    return ran > 0;
  }

  /** Gives up the engine and all that was translated for its memory, unless that is too dirty to be worth reusing. */
  release(): void {
    if (!this.engine || this.state.memory.byteLength > MAX_RELEASED_BYTES) return;
    for (const [region, key] of this.installed) this.install(region, key, undefined);
    this.cache.clear();
    this.engine.release();
    this.engine = undefined;
  }

  private warmUp(region: number): number {
    const length = Math.min(REGION_SIZE, this.state.code.length - region * REGION_SIZE);
    return this.isEager ? 0 : warmUpFor(length);
  }

  private keyOf(region: number): string {
    let key = `${region}:`;
    if (this.breakpoints.size === 0) return key;
    for (let pc = region * REGION_SIZE; pc < (region + 1) * REGION_SIZE; pc++)
      for (const { when, tally } of this.breakpoints.get(pc) ?? [])
        key += JSON.stringify([pc, when, tally && this.tallies.indexOf(tally)]);
    return key;
  }

  private translate(region: number): void {
    this.engine ??= startEngine(this.state, this.output);
    if (!this.engine) {
      this.coldness.fill(Number.POSITIVE_INFINITY);
      return;
    }
    const key = this.keyOf(region);
    const translation =
      this.cache.get(key) ?? this.engine.translate(region * REGION_SIZE, this.breakpoints, this.tallies);
    if (this.cache.size >= MAX_CACHED + this.coldness.length) this.cache.clear();
    this.cache.set(key, translation);
    this.install(region, key, translation);
  }

  private install(region: number, key: string, translation: Translation | undefined): void {
    this.engine?.install(region, translation?.run);
    this.isEntry.fill(0, region * REGION_SIZE, (region + 1) * REGION_SIZE);
    for (const entry of translation?.entries ?? []) this.isEntry[entry] = 1;
    this.coldness[region] = translation ? Number.POSITIVE_INFINITY : this.warmUp(region);
    this.installed.set(region, key);
  }
}

/** A host may forbid WebAssembly or lack the memory. The interpreter then does all the work. */
function startEngine(state: State, output: OutputBuffer | undefined): Engine | undefined {
  try {
    return new Engine(state, output);
  } catch {
    return undefined;
  }
}
