// The WebAssembly memory and table, which the machine's banks move into.
import type { Breakpoints, Tally } from "../breakpoints";
import { calleeBefore } from "../instructions";
import { REACH } from "../memory";
import type { OutputBuffer } from "../output";
import type { State } from "../state";
import { Control, type Layout, MAX_TALLIES, REGION_BITS } from "./layout";
import { Plan } from "./plan";
import { makeDecliner, makeTrampoline, type RegionFunction, type Translation, translateRegion } from "./region";
import { handBack, takeMemory } from "./spare-memory";
import type { Imports } from "./wasm";

/** Room to keep above SP and RP, so that few guards fail for lack of it. */
const HEADROOM = 512;

export class Engine {
  private readonly plan: Plan;
  private readonly layout: Layout;
  private readonly imports: Imports;
  private readonly control: Int32Array;
  private readonly trampoline: () => number;
  private readonly decliner: RegionFunction;

  constructor(
    private readonly state: State,
    private readonly output: OutputBuffer | undefined,
  ) {
    const { memory, code } = state;
    const { hasRegisters, tracked, capacity } = memory;
    let size = 4 * (Control.Tallies + MAX_TALLIES);
    const part = (words: number) => {
      const start = size;
      // The odd padding keeps a cell and its mark out of the same cache set.
      size += 4 * words + 1984;
      return start;
    };
    this.layout = {
      output: part(output?.words.length ?? 0),
      depths: part(code.length),
      callees: part(code.length),
      cells: part(capacity),
      marks: part(tracked ? capacity : 0),
      registers: part(hasRegisters ? capacity : 0),
    };
    const regions = (code.length >> REGION_BITS) + 1;
    this.imports = {
      memory: takeMemory(size),
      table: new WebAssembly.Table({ element: "anyfunc", initial: regions }),
    };
    this.trampoline = makeTrampoline(this.imports);
    this.decliner = makeDecliner(this.imports);
    for (let region = 0; region < regions; region++) this.install(region, undefined);
    this.plan = new Plan(state, output !== undefined);

    const view = (start: number, words: number) => new Int32Array(this.imports.memory.buffer, start, words);
    this.control = view(0, Control.Tallies + MAX_TALLIES);
    view(this.layout.depths, code.length).set(this.plan.depths);
    view(this.layout.callees, code.length).set(code.map((_, index) => calleeBefore(code, index)));
    output?.moveInto(view(this.layout.output, output.words.length));
    memory.moveInto({
      cells: view(this.layout.cells, capacity),
      marks: view(this.layout.marks, tracked ? capacity : 0),
      registers: view(this.layout.registers, hasRegisters ? capacity : 0),
    });
  }

  /** Moves the state out, and hands the memory back. Neither this engine nor its translations may run again. */
  release(): void {
    const { memory } = this.imports;
    this.output?.moveOut();
    this.state.memory.moveOut();
    // All that is not a bank lies before the cells.
    new Uint8Array(memory.buffer, 0, this.layout.cells).fill(0);
    handBack(memory);
  }

  translate(start: number, breakpoints: Breakpoints, tallies: readonly Tally[]): Translation {
    return translateRegion({ plan: this.plan, layout: this.layout, breakpoints, tallies }, start, this.imports);
  }

  install(region: number, run: RegionFunction | undefined): void {
    this.imports.table.set(region, run ?? this.decliner);
  }

  /** Returns how many instructions it ran. */
  run(fuel: number, returnFloor: number, tallies: readonly Tally[]): number {
    const { state, control, plan, output, layout } = this;
    const { memory } = state;
    if (state.sp - state.bp + 1 !== plan.depthAt(state.pc)) return 0;
    memory.reserveStack(Math.min(memory.limit, state.sp + HEADROOM));
    if (memory.hasRegisters) memory.reserveRegister(Math.min(memory.limit, state.rp + HEADROOM));
    control[Control.Pc] = state.pc;
    control[Control.Bp] = 4 * state.bp;
    control[Control.Rp] = 4 * state.rp;
    control[Control.Fuel] = fuel;
    control[Control.Calls] = state.calls;
    control[Control.StackRoof] = 4 * Math.min(memory.limit, memory.cells.length - REACH - 1);
    control[Control.RegisterRoof] = 4 * Math.min(memory.limit, memory.registers.length);
    control[Control.ReturnFloor] = 4 * Math.max(1, returnFloor);
    control[Control.OutputAt] = layout.output + 4 * (output?.length ?? 0);
    // The output that fills the buffer is left to the interpreter, which then stops.
    control[Control.OutputEnd] = layout.output + 4 * ((output?.words.length ?? 0) - 2);
    for (const [index, { passes }] of tallies.entries()) control[Control.Tallies + index] = passes;

    this.trampoline();

    const word = (index: number) => control[index] as number;
    state.pc = word(Control.Pc);
    state.bp = word(Control.Bp) >> 2;
    state.sp = state.bp + plan.depthAt(state.pc) - 1;
    state.rp = word(Control.Rp) >> 2;
    state.calls = word(Control.Calls);
    state.steps += fuel - word(Control.Fuel);
    if (output) output.length = (word(Control.OutputAt) - layout.output) >> 2;
    for (const [index, tally] of tallies.entries()) tally.passes = word(Control.Tallies + index);
    return fuel - word(Control.Fuel);
  }
}
