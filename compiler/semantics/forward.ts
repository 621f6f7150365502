// How a `forward` heading and the procedure's own heading make one.
import type { Forward, Name, Procedure } from "../syntax/tree";

/** As in Pascal, the later heading may leave out what the `forward` has said. */
export function completedBy(forward: Forward | undefined, node: Procedure): Procedure {
  if (!forward || node.parameters.length > 0) return node;
  // A function that names no type has `integer`.
  const hasOwnResult = node.result !== undefined && node.result !== "integer";
  const result = hasOwnResult ? node.result : (forward.result ?? node.result);
  return { ...node, parameters: forward.parameters, shapes: forward.shapes, result };
}

/** Pairs each parameter of a `forward` with the procedure's of the same name, or else with the one in its place. */
export function counterpartsIn(node: Procedure, forward: Forward, keyOf: (name: Name) => string): [Name, Name][] {
  const declared = new Map(node.parameters.map((name) => [keyOf(name), name]));
  const announced = new Set(forward.parameters.map(keyOf));
  return forward.parameters.flatMap((name, index): [Name, Name][] => {
    const inPlace = node.parameters[index];
    const counterpart = declared.get(keyOf(name)) ?? (inPlace && !announced.has(keyOf(inPlace)) ? inPlace : undefined);
    return counterpart && name.text ? [[name, counterpart]] : [];
  });
}
