// Runs hot code as WebAssembly. Wherever it stops, the state is exactly the interpreter's.
import { REACH } from "../memory";
import type { State } from "../state";
import { Control, type Layout, REGION_BITS, REGION_SIZE } from "./layout";
import { Plan } from "./plan";
import { makeDecliner, makeTrampoline, type RegionFunction, translateRegion } from "./region";
import type { Imports } from "./wasm";

/**
 * Code is translated once it has been interpreted for about as long as translating it will take. The
 * engine's cost grows faster than the code: about 1000 interpreted steps an instruction in a full region.
 */
const warmUpFor = (length: number): number => 10_000 + (length * length) / 2;
/** The engine swaps in optimised code only between calls, so no call may last long. */
const MAX_FUEL = 1 << 21;
/** Room to keep above SP and RP, so that few guards fail for lack of it. */
const HEADROOM = 512;
const MAX_CACHED = 64;
const PAGE_BYTES = 65536;

interface Translation {
  readonly run: RegionFunction;
  readonly entries: readonly number[];
}

export class FastPath {
  /** How many instructions have run as WebAssembly. */
  steps = 0;
  private engine: Engine | undefined;
  /** For each region, how many more instructions to interpret before translating it. */
  private readonly coldness: Float64Array;
  /** For each address, whether translated code starts there. */
  private readonly isEntry: Uint8Array;
  private breakpoints: ReadonlySet<number> = new Set();
  /** For each translated region, its breakpoints as text. Code without them would run past them. */
  private readonly installed = new Map<number, string>();
  private readonly cache = new Map<string, Translation>();

  constructor(
    private readonly state: State,
    private readonly isEager: boolean,
  ) {
    this.isEntry = new Uint8Array(state.code.length);
    this.coldness = new Float64Array((state.code.length >> REGION_BITS) + 1).map((_, region) => this.warmUp(region));
  }

  stopAt(breakpoints: ReadonlySet<number>): void {
    if (breakpoints === this.breakpoints) return;
    this.breakpoints = breakpoints;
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
    const ran = (this.engine as Engine).run(Math.min(budget, MAX_FUEL), returnFloor);
    this.steps += ran;
    return ran > 0;
  }

  private warmUp(region: number): number {
    const length = Math.min(REGION_SIZE, this.state.code.length - region * REGION_SIZE);
    return this.isEager ? 0 : warmUpFor(length);
  }

  private keyOf(region: number): string {
    let key = `${region}:`;
    if (this.breakpoints.size === 0) return key;
    for (let pc = region * REGION_SIZE; pc < (region + 1) * REGION_SIZE; pc++)
      if (this.breakpoints.has(pc)) key += ` ${pc}`;
    return key;
  }

  private translate(region: number): void {
    this.engine ??= startEngine(this.state);
    if (!this.engine) {
      this.coldness.fill(Number.POSITIVE_INFINITY);
      return;
    }
    const key = this.keyOf(region);
    const translation = this.cache.get(key) ?? this.engine.translate(region * REGION_SIZE, this.breakpoints);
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
function startEngine(state: State): Engine | undefined {
  try {
    return new Engine(state);
  } catch {
    return undefined;
  }
}

/** The WebAssembly memory and table, which the machine's banks move into. */
class Engine {
  private readonly plan: Plan;
  private readonly layout: Layout;
  private readonly imports: Imports;
  private readonly control: Int32Array;
  private readonly trampoline: () => number;
  private readonly decliner: RegionFunction;

  constructor(private readonly state: State) {
    const { memory, code } = state;
    const { hasRegisters } = memory;
    // The odd padding keeps a cell and its mark out of the same cache set.
    const bankBytes = 4 * memory.capacity + 1984;
    const cells = 4 * Control.Count;
    const marks = cells + bankBytes;
    const registers = marks + (memory.tracked ? bankBytes : 0);
    const pages = Math.ceil((registers + (hasRegisters ? bankBytes : 0)) / PAGE_BYTES);
    const regions = (code.length >> REGION_BITS) + 1;
    this.layout = { cells, marks, registers };
    this.imports = {
      memory: new WebAssembly.Memory({ initial: pages, maximum: pages }),
      table: new WebAssembly.Table({ element: "anyfunc", initial: regions }),
    };
    this.trampoline = makeTrampoline(this.imports);
    this.decliner = makeDecliner(this.imports);
    for (let region = 0; region < regions; region++) this.install(region, undefined);
    this.plan = new Plan(state);

    const { buffer } = this.imports.memory;
    const bank = (start: number, exists: boolean) => new Int32Array(buffer, start, exists ? memory.capacity : 0);
    this.control = new Int32Array(buffer, 0, Control.Count);
    memory.moveInto({
      cells: bank(cells, true),
      marks: bank(marks, memory.tracked),
      registers: bank(registers, hasRegisters),
    });
  }

  translate(start: number, breakpoints: ReadonlySet<number>): Translation {
    const units = this.plan.unitsOf(start, breakpoints);
    return {
      run: translateRegion(this.plan, start, units, this.layout, this.imports),
      entries: units.map((unit) => unit.start),
    };
  }

  install(region: number, run: RegionFunction | undefined): void {
    this.imports.table.set(region, run ?? this.decliner);
  }

  run(fuel: number, returnFloor: number): number {
    const { state, control } = this;
    const { memory } = state;
    memory.reserveStack(Math.min(memory.limit, state.sp + HEADROOM));
    if (memory.hasRegisters) memory.reserveRegister(Math.min(memory.limit, state.rp + HEADROOM));
    control[Control.Pc] = state.pc;
    control[Control.Bp] = state.bp;
    control[Control.Sp] = state.sp;
    control[Control.Rp] = state.rp;
    control[Control.Fuel] = fuel;
    control[Control.Calls] = state.calls;
    control[Control.StackRoof] = Math.min(memory.limit, memory.cells.length - REACH - 1);
    control[Control.RegisterRoof] = Math.min(memory.limit, memory.registers.length);
    control[Control.ReturnFloor] = Math.max(1, returnFloor);
    this.trampoline();
    const ran = fuel - (control[Control.Fuel] as number);
    state.pc = control[Control.Pc] as number;
    state.bp = control[Control.Bp] as number;
    state.sp = control[Control.Sp] as number;
    state.rp = control[Control.Rp] as number;
    state.calls = control[Control.Calls] as number;
    state.steps += ran;
    return ran;
  }
}
