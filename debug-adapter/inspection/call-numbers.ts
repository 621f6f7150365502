import type { Debuggee } from "../program/debuggee";

/**
 * For the frames at some depths: which call of its procedure each is, from 1 for the oldest on the stack.
 * A procedure's only call has no number.
 */
export function callNumbers({ chain, executable }: Debuggee, depths: readonly number[]): Map<number, number> {
  const { origins, code } = executable;
  const wanted = new Set(depths);
  const counts = new Map<unknown, number>();
  const found: { depth: number; procedure: unknown; call: number }[] = [];
  /** Machine code has no blocks, so there a procedure is the address that was called. */
  let called: number | undefined;
  for (let depth = chain.length - 1; depth >= 0; depth--) {
    const pc = chain.at(depth)?.pc ?? -1;
    const procedure = origins[pc]?.scope ?? called;
    const call = (counts.get(procedure) ?? 0) + 1;
    counts.set(procedure, call);
    if (wanted.has(depth)) found.push({ depth, procedure, call });
    called = code[pc]?.target;
  }
  return new Map(found.filter(({ procedure }) => counts.get(procedure) !== 1).map(({ depth, call }) => [depth, call]));
}
