// Just enough of the WebAssembly binary format. Every value is an i32.

// biome-ignore format: a table
export enum Wasm {
  Block = 0x02, Loop = 0x03, If = 0x04, End = 0x0b, Br = 0x0c, BrIf = 0x0d, BrTable = 0x0e, Return = 0x0f,
  CallIndirect = 0x11, LocalGet = 0x20, LocalSet = 0x21, Load = 0x28, Store = 0x36, Const = 0x41,
  Eqz = 0x45, Eq = 0x46, Ne = 0x47, LtS = 0x48, LtU = 0x49, GtS = 0x4a, GtU = 0x4b, LeS = 0x4c, GeS = 0x4e, GeU = 0x4f,
  Add = 0x6a, Sub = 0x6b, Mul = 0x6c, DivS = 0x6d, RemS = 0x6f, And = 0x71, Or = 0x72, Shl = 0x74, ShrU = 0x76,
}

const I32 = 0x7f;
const NO_RESULT = 0x40;

/** Any value that names an open block. */
export type Label = string | number;

/** A function body under construction. */
export class Body {
  bytes: number[] = [];
  private readonly labels: Label[] = [];

  op(...opcodes: number[]): this {
    for (const opcode of opcodes) this.bytes.push(opcode);
    return this;
  }

  get(local: number): this {
    return this.op(Wasm.LocalGet).unsigned(local);
  }

  set(local: number): this {
    return this.op(Wasm.LocalSet).unsigned(local);
  }

  constant(value: number): this {
    this.bytes.push(Wasm.Const);
    for (let rest = value | 0; ; rest >>= 7) {
      const isLast = rest >> 6 === 0 || rest >> 6 === -1;
      this.bytes.push((rest & 0x7f) | (isLast ? 0 : 0x80));
      if (isLast) return this;
    }
  }

  /** Adds a constant to the value on top. */
  plus(value: number): this {
    return value === 0 ? this : this.constant(value).op(Wasm.Add);
  }

  load(byteOffset: number): this {
    return this.op(Wasm.Load, 2).unsigned(byteOffset);
  }

  store(byteOffset: number): this {
    return this.op(Wasm.Store, 2).unsigned(byteOffset);
  }

  /** `memory.fill`, of address, byte and length. */
  fill(): this {
    return this.op(0xfc, 0x0b, 0);
  }

  open(kind: Wasm.Block | Wasm.Loop | Wasm.If, label: Label = ""): this {
    this.labels.push(label);
    return this.op(kind, NO_RESULT);
  }

  close(): this {
    this.labels.pop();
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

  branchTable(labels: readonly Label[], otherwise: Label): this {
    this.op(Wasm.BrTable).unsigned(labels.length);
    for (const label of [...labels, otherwise]) this.unsigned(this.depthOf(label));
    return this;
  }

  /** Builds some code now, to be placed later among the same open blocks. */
  aside(build: () => void): number[] {
    const { bytes } = this;
    this.bytes = [];
    build();
    const built = this.bytes;
    this.bytes = bytes;
    return built;
  }

  append(bytes: readonly number[]): this {
    for (const byte of bytes) this.bytes.push(byte);
    return this;
  }

  private depthOf(label: Label): number {
    return this.labels.length - 1 - this.labels.lastIndexOf(label);
  }

  private unsigned(value: number): this {
    pushUnsigned(this.bytes, value);
    return this;
  }
}

function pushUnsigned(bytes: number[], value: number): number[] {
  let rest = value;
  for (; rest > 0x7f; rest >>>= 7) bytes.push((rest & 0x7f) | 0x80);
  bytes.push(rest);
  return bytes;
}

const sized = (bytes: readonly number[]): number[] => pushUnsigned([], bytes.length).concat(bytes);
const nameOf = (text: string): number[] => sized([...text].map((character) => character.charCodeAt(0)));
const section = (id: number, bytes: readonly number[]): number[] => [id].concat(sized(bytes));

export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly table: WebAssembly.Table;
}

/** Makes a function of no arguments and one result from a body, over a shared memory and table. */
export function instantiate(body: Body, locals: number, imports: Imports): () => number {
  const definition = pushUnsigned([1], locals).concat(I32, body.bytes, Wasm.End);
  const memory = [...nameOf("pm0"), ...nameOf("memory"), 2, 0, 0];
  const table = [...nameOf("pm0"), ...nameOf("table"), 1, 0x70, 0, 0];
  const bytes = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(
    section(1, [1, 0x60, 0, 1, I32]),
    section(2, [2, ...memory, ...table]),
    section(3, [1, 0]),
    section(7, [1, ...nameOf("run"), 0, 0]),
    section(10, [1].concat(sized(definition))),
  );
  const instance = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(bytes)), { pm0: { ...imports } });
  return instance.exports.run as () => number;
}
