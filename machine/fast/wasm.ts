// Just enough of the WebAssembly binary format. Every local is an i32.

// biome-ignore format: a table
export enum Wasm {
  Block = 0x02, Loop = 0x03, If = 0x04, End = 0x0b, Br = 0x0c, BrIf = 0x0d,
  CallIndirect = 0x11, Select = 0x1b, LocalGet = 0x20, LocalSet = 0x21, LocalTee = 0x22, Load = 0x28, Store = 0x36, Const = 0x41,
  Eqz = 0x45, Eq = 0x46, Ne = 0x47, LtS = 0x48, LtU = 0x49, GtS = 0x4a, LeS = 0x4c, LeU = 0x4d, GeS = 0x4e, GeU = 0x4f,
  Add = 0x6a, Sub = 0x6b, Mul = 0x6c, DivS = 0x6d, DivU = 0x6e, RemS = 0x6f, And = 0x71, Shl = 0x74, ShrU = 0x76,
  RotateRight = 0x78, Ne64 = 0x52, Add64 = 0x7c, Sub64 = 0x7d, Mul64 = 0x7e, Widen = 0xac,
}

const ALIGNED = 2;
const I32 = 0x7f;
const NO_RESULT = 0x40;

/** Any value that names an open block. */
export type Label = string | number | object;

/** A function body under construction. */
export class Body {
  private buffer = new Uint8Array(4096);
  private length = 0;
  /** For each open block, how many are open outside it. */
  private readonly depths = new Map<Label, number>();
  private depth = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  op(byte: number): this {
    if (this.length === this.buffer.length) this.reserve(1);
    this.buffer[this.length++] = byte;
    return this;
  }

  get(local: number): this {
    return this.op(Wasm.LocalGet).unsigned(local);
  }

  set(local: number): this {
    return this.op(Wasm.LocalSet).unsigned(local);
  }

  /** Sets a local, and keeps the value on top. */
  tee(local: number): this {
    return this.op(Wasm.LocalTee).unsigned(local);
  }

  /** Pushes one of the first words of memory. */
  control(word: number): this {
    return this.constant(0).load(4 * word);
  }

  setControl(word: number, value: () => void): this {
    this.constant(0);
    value();
    return this.store(4 * word);
  }

  constant(value: number): this {
    this.op(Wasm.Const);
    for (let rest = value | 0; ; rest >>= 7) {
      const isLast = rest >> 6 === 0 || rest >> 6 === -1;
      this.op((rest & 0x7f) | (isLast ? 0 : 0x80));
      if (isLast) return this;
    }
  }

  /** Adds a constant to the value on top. */
  plus(value: number): this {
    return value === 0 ? this : this.constant(value).op(Wasm.Add);
  }

  load(byteOffset: number): this {
    return this.op(Wasm.Load).op(ALIGNED).unsigned(byteOffset);
  }

  store(byteOffset: number): this {
    return this.op(Wasm.Store).op(ALIGNED).unsigned(byteOffset);
  }

  /** `memory.fill`, of address, byte and length. */
  fill(): this {
    return this.append([0xfc, 0x0b, 0]);
  }

  open(kind: Wasm.Block | Wasm.Loop | Wasm.If, label?: Label): this {
    if (label !== undefined) this.depths.set(label, this.depth);
    this.depth++;
    return this.op(kind).op(NO_RESULT);
  }

  close(): this {
    this.depth--;
    return this.op(Wasm.End);
  }

  /** Runs `then` if the value on top is not zero. */
  when(then: () => void): this {
    this.open(Wasm.If);
    then();
    return this.close();
  }

  branch(label: Label, kind: Wasm.Br | Wasm.BrIf = Wasm.Br): this {
    return this.op(kind).unsigned(this.depthOf(label));
  }

  /** Builds some code now, to be placed later among the same open blocks. */
  aside(build: () => void): Uint8Array {
    const start = this.length;
    build();
    const built = this.buffer.slice(start, this.length);
    this.length = start;
    return built;
  }

  append(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** Appends some bytes after their count. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).append(bytes);
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest > 0x7f; rest >>>= 7) this.op((rest & 0x7f) | 0x80);
    return this.op(rest);
  }

  private depthOf(label: Label): number {
    return this.depth - 1 - (this.depths.get(label) as number);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const { buffer } = this;
    this.buffer = new Uint8Array(2 * (this.length + count));
    this.buffer.set(buffer);
  }
}

const nameOf = (text: string): number[] => [text.length, ...[...text].map((character) => character.charCodeAt(0))];
const section = (id: number, ...bytes: number[]): number[] => [id, bytes.length, ...bytes];

/** All of a module but its code: one function of no arguments and one result, over an imported memory and table. */
// biome-ignore format: one section a line
const MODULE_HEAD = [
  0, 0x61, 0x73, 0x6d, 1, 0, 0, 0,
  ...section(1, 1, 0x60, 0, 1, I32),
  ...section(2, 2, ...nameOf("pm0"), ...nameOf("memory"), 2, 0, 0, ...nameOf("pm0"), ...nameOf("table"), 1, 0x70, 0, 0),
  ...section(3, 1, 0),
  ...section(7, 1, ...nameOf("run"), 0, 0),
];
const CODE_SECTION = 10;

export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
}

export function instantiate(body: Body, locals: number, imports: Imports): () => number {
  const definition = new Body().op(1).unsigned(locals).op(I32).append(body.bytes).op(Wasm.End);
  const code = new Body().op(1).sized(definition.bytes);
  const module = new WebAssembly.Module(
    new Body().append(MODULE_HEAD).op(CODE_SECTION).sized(code.bytes).bytes.slice(),
  );
  return new WebAssembly.Instance(module, { pm0: { ...imports } }).exports.run as () => number;
}
