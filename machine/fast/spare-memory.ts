// Keeps one WebAssembly memory for the next machine. V8 answers each new memory of a stack's size with a full
// garbage collection, which takes longer than most runs.

const PAGE_BYTES = 65536;

/**
 * Weak, so that an idle editor gives the memory up. The target of a weak reference lives until the event loop turns,
 * which a command's may never do, so the target is a holder that can be emptied.
 */
let spare: WeakRef<{ memory: WebAssembly.Memory | undefined }> | undefined;

/** All zeros, at least this long, and the caller's alone. */
export function takeMemory(bytes: number): WebAssembly.Memory {
  const memory = takeSpare();
  if (memory && memory.buffer.byteLength >= bytes) return memory;
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages });
}

/** It must be all zeros again, and nothing may use it afterwards. */
export function handBack(memory: WebAssembly.Memory): void {
  const holder = spare?.deref();
  if (holder) holder.memory = memory;
  else spare = new WeakRef({ memory });
}

function takeSpare(): WebAssembly.Memory | undefined {
  const holder = spare?.deref();
  const memory = holder?.memory;
  if (holder) holder.memory = undefined;
  return memory;
}
