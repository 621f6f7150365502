import type { State } from "../state";
import { Control, type Layout } from "./layout";
import { toIndex } from "./links";
import { type Body, Wasm } from "./wasm";

/** The level of a place that is a register rather than a cell. */
export const REGISTERS = -1;

/** A cell `offset` into the record `level` static links away, or a register, and the local that mirrors it. */
export interface Place {
  readonly level: number;
  readonly offset: number;
  readonly local: number;
}

/** Beyond this many, changed places are written at once, which bounds the code of each side exit. */
const MAX_DIRTY = 8;

/**
 * Keeps a unit's cells and registers in locals. Each basic block ends by storing the last value of
 * every place it changed, popped operands too, since a later unassigned local can see those.
 */
export class Places {
  /** The next unused local. */
  localCount: number = Control.Count;
  /** For each level, the highest offset in use. */
  readonly reach: number[] = [0];
  private readonly places = new Map<number, Place>();
  private readonly bases = new Map<number, number>();
  private readonly preloaded = new Set<Place>();
  private readonly knownInBlock = new Set<Place>();
  private readonly dirty = new Set<Place>();

  constructor(
    private readonly body: Body,
    private readonly layout: Layout,
    /** Whether the unit stores through an address, which could be any place. Each block then loads what it reads. */
    private readonly isVolatile: boolean,
  ) {}

  at(level: number, offset: number): Place {
    const key = offset * 1024 + level + 1;
    const place = this.places.get(key) ?? { level, offset, local: this.newLocal() };
    this.places.set(key, place);
    this.baseOf(level);
    if (level !== REGISTERS) this.reach[level] = Math.max(this.reach[level] ?? 0, offset);
    return place;
  }

  newLocal(): number {
    return this.localCount++;
  }

  /** The local with the byte address of a level's record, or of the register at RP. */
  baseOf(level: number): number {
    while (this.reach.length <= level) this.reach.push(0);
    const local = this.bases.get(level) ?? this.newLocal();
    this.bases.set(level, local);
    return local;
  }

  /** Pushes a place's value. */
  read(place: Place): void {
    if (this.isVolatile && !this.knownInBlock.has(place)) {
      this.load(place);
      this.knownInBlock.add(place);
    } else if (!this.knownInBlock.has(place)) this.preloaded.add(place);
    this.body.get(place.local);
  }

  /** Pops a value into a place. */
  write(place: Place): void {
    this.body.set(place.local);
    this.knownInBlock.add(place);
    this.dirty.add(place);
    if (this.dirty.size > MAX_DIRTY) this.flush();
  }

  /** Stores what has changed, on a path that leaves the block. */
  spill(): void {
    for (const place of this.dirty)
      this.body.get(this.baseOf(place.level)).get(place.local).store(this.addressOf(place));
  }

  flush(): void {
    this.spill();
    this.dirty.clear();
  }

  /** Starts a block that other paths jump to, or goes on after a store through an address. */
  join(): void {
    this.knownInBlock.clear();
  }

  /**
   * Finds the records and loads what the unit reads. `refuse` leaves if the value on top is not zero,
   * as it is when two places could be one cell.
   */
  enter({ model, addresses }: State, refuse: () => void): void {
    const { body } = this;
    const { staticLink } = model;
    if (this.bases.has(REGISTERS)) body.get(Control.Rp).constant(2).op(Wasm.Shl).set(this.baseOf(REGISTERS));
    body.get(Control.Bp).constant(2).op(Wasm.Shl).set(this.baseOf(0));
    const [link, inner] = [this.newLocal(), this.newLocal()];
    body.get(Control.Bp).set(inner);
    for (let level = 1; level < this.reach.length; level++) {
      body.get(this.baseOf(level - 1)).load(this.layout.cells + 4 * staticLink);
      toIndex(body, addresses).set(link);
      body.get(link).constant(1).op(Wasm.LtS);
      refuse();
      body
        .get(link)
        .get(inner)
        .plus(-Math.max(staticLink, this.reach[level] ?? 0))
        .op(Wasm.GeS);
      refuse();
      body.get(link).set(inner).get(link).constant(2).op(Wasm.Shl).set(this.baseOf(level));
    }
    for (const place of this.preloaded) this.load(place);
  }

  private load(place: Place): void {
    this.body.get(this.baseOf(place.level)).load(this.addressOf(place)).set(place.local);
  }

  private addressOf({ level, offset }: Place): number {
    return (level === REGISTERS ? this.layout.registers : this.layout.cells) + 4 * offset;
  }
}
