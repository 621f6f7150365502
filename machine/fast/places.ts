import type { State } from "../state";
import { Control, HELD_WORDS, type Layout } from "./layout";
import { toBytes, toIndex } from "./links";
import { type Body, Wasm } from "./wasm";

/** The level of a place that is a register rather than a cell. */
export const REGISTERS = -1;

/** A cell `offset` into the record `level` static links away, or a register, and the local that mirrors it. */
export interface Place {
  readonly level: number;
  readonly offset: number;
  readonly local: number;
}

/** Some adjacent cells of one record. */
export interface Cells {
  readonly level: number;
  readonly offset: number;
  readonly length: number;
}

/** What holds on one path through a unit. */
export interface Mirrors {
  /** The places whose locals have their values. */
  readonly known: Set<Place>;
  /** Those of them that memory does not have yet. */
  readonly unsaved: Set<Place>;
}

/** Beyond this many, unsaved places are written at once, which bounds the code of each exit. */
const MAX_UNSAVED = 12;

/**
 * Keeps a unit's cells and registers in locals. A variable is also stored at once. An operand is stored only when
 * something could see it: even a popped one shows, in a later local that is read before it is assigned.
 */
export class Places {
  /** The next unused local. */
  localCount: number = HELD_WORDS;
  mirrors: Mirrors = { known: new Set(), unsaved: new Set() };
  /** For each level, the highest offset in use. */
  private readonly reach: number[] = [0];
  private readonly places = new Map<number, Place>();
  private readonly bases = new Map<number, number>([
    [0, Control.Bp],
    [REGISTERS, Control.Rp],
  ]);
  private readonly preloaded = new Set<Place>();

  constructor(
    private readonly body: Body,
    private readonly layout: Layout,
    /** The offset at which operands start. */
    readonly floor: number,
    /** Whether to load each place once, before a loop. No store to an unknown address may then follow. */
    private readonly preloads: boolean,
    /** The arrays that the unit stores into. A place within one is loaded each time. */
    private readonly storedArrays: readonly Cells[],
  ) {}

  at(level: number, offset: number): Place {
    const key = offset * 4096 + level + 1;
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

  isOperand({ level, offset }: Place): boolean {
    return level === REGISTERS || (level === 0 && offset >= this.floor);
  }

  /** Pushes a place's value. */
  read(place: Place): Body {
    const isInside = ({ level, offset, length }: Cells) =>
      level === place.level && place.offset >= offset && place.offset < offset + length;
    if (this.storedArrays.some(isInside)) this.load(place);
    else if (this.preloads && !this.mirrors.known.has(place)) this.preloaded.add(place);
    else if (!this.mirrors.known.has(place)) this.load(place);
    this.mirrors.known.add(place);
    return this.body.get(place.local);
  }

  /** Pops a value into a place. */
  write(place: Place): void {
    const { known, unsaved } = this.mirrors;
    this.body.set(place.local);
    known.add(place);
    if (!this.isOperand(place)) this.store(place);
    else if (unsaved.add(place).size > MAX_UNSAVED) this.save();
  }

  /** Brings memory up to date, but for some places that are about to be overwritten. */
  save(doomed: readonly Place[] = []): void {
    for (const place of this.mirrors.unsaved) if (!doomed.includes(place)) this.store(place);
    this.mirrors.unsaved.clear();
  }

  /** A store to an unknown address may have changed any of them. */
  forgetVariables(): void {
    for (const place of this.mirrors.known) if (!this.isOperand(place)) this.mirrors.known.delete(place);
  }

  /** Finds the records, and loads what a loop reads. `refuse` leaves if the value on top is not 0: two places could be one cell. */
  enter({ model, addresses, memory }: State, refuse: () => void): void {
    const { body } = this;
    const link = this.newLocal();
    for (let level = 1; level < this.reach.length; level++) {
      const [inner, own] = [this.baseOf(level - 1), this.baseOf(level)];
      body.get(inner).load(this.layout.cells + 4 * model.staticLink);
      toIndex(body, addresses).tee(link).plus(-1).constant(memory.limit).op(Wasm.GeU);
      refuse();
      toBytes(body.get(link)).tee(own);
      body
        .plus(4 * Math.max(model.staticLink, this.reach[level] ?? 0))
        .get(inner)
        .op(Wasm.GeU);
      refuse();
    }
    for (const place of this.preloaded) this.load(place);
  }

  private load(place: Place): void {
    this.body.get(this.baseOf(place.level)).load(this.addressOf(place)).set(place.local);
  }

  private store(place: Place): void {
    this.body.get(this.baseOf(place.level)).get(place.local).store(this.addressOf(place));
  }

  private addressOf({ level, offset }: Place): number {
    return (level === REGISTERS ? this.layout.registers : this.layout.cells) + 4 * offset;
  }
}
