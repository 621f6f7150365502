// Random programs as plain data.
import fc from "fast-check";

export function randomFrom(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
  return {
    below,
    pick: (items) => items[below(items.length)],
    times: (most, make) => Array.from({ length: below(most + 1) }, make),
  };
}

export const seeds = fc.noBias(fc.noShrink(fc.integer()));

const NAMES = ["a", "b", "c", "main", "printf", "up"];
const RELATIONS = ["equal", "notEqual", "less", "lessEqual", "greater", "greaterEqual"];

const set = (place, number) => ({ assign: place, value: { number } });
const decrement = (name) => ({ assign: { name }, value: { operator: "minus", left: { name }, right: { number: 1 } } });
const elementsOf = ({ name, lengths, inParentheses }) =>
  lengths
    .reduce(
      (all, length) => all.flatMap((indexes) => Array.from({ length }, (_, number) => [...indexes, { number }])),
      [[]],
    )
    .map((indexes) => ({ name, inParentheses, indexes }));

/** A program that ends, and uses only what `dialect` has. With `stale`, its locals start unassigned. */
export function generateProgram(
  seed,
  { spellings, rules },
  { stale = false, results = spellings.return.length > 0 } = {},
) {
  const { below, pick, times } = randomFrom(seed);
  const has = (role) => spellings[role].length > 0;
  let serial = 0;

  /** An index is in range, unless it is a variable. */
  function place(scope) {
    if (scope.arrays.length === 0 || below(3) > 0) return { name: pick(scope.variables) };
    const { name, lengths, inParentheses } = pick(scope.arrays);
    const index = (length) => (below(12) === 0 ? { name: pick(scope.variables) } : { number: below(length) });
    return { name, inParentheses, indexes: lengths.map(index) };
  }

  function expression(scope, depth) {
    const choice = below(depth > 0 ? 10 : 3);
    if (choice === 1 && scope.arrays.length > 0) return place(scope);
    if (choice === 0) return { number: pick([0, 1, 2, 3, 7, 10, 46341, 99999]) };
    if (choice < 3) return { name: pick([...scope.variables, ...scope.constants]) };
    if (choice === 5 && rules.incrementValues && below(3) === 0)
      return { step: place(scope), by: pick(["plus", "minus"]), isPrefix: below(2) === 0 };
    if (choice === 3) return { negate: expression(scope, depth - 1) };
    if (choice === 4 && results && scope.callable.length > 0) return call(scope, depth - 1);
    const operator = pick(["plus", "minus", "times", "plus", "divide", ...(has("modulo") ? ["modulo"] : [])]);
    const isSafe = (operator === "divide" || operator === "modulo") && below(8) > 0;
    return {
      operator,
      left: expression(scope, depth - 1),
      right: isSafe ? { number: 1 + below(5) } : expression(scope, depth - 1),
    };
  }

  const assigned = (scope) =>
    rules.chainedAssignment && below(4) === 0 ? { assign: place(scope), value: assigned(scope) } : expression(scope, 3);

  function call(scope, depth) {
    const { name, parameters, references } = pick(scope.callable);
    return {
      call: name,
      args: parameters.map((each) => (references.includes(each) ? place(scope) : expression(scope, depth))),
    };
  }

  function condition(scope, depth = 2) {
    if (has("and") && depth > 0 && below(3) === 0) {
      const inner = () => condition(scope, depth - 1);
      const operand = () => (rules.bareOperands && below(5) === 0 ? { holds: place(scope) } : inner());
      return below(4) === 0 ? { not: inner() } : { logic: pick(["and", "or"]), left: operand(), right: operand() };
    }
    if (below(5) === 0) return { parity: has("even") && below(2) ? "even" : "odd", operand: expression(scope, 1) };
    return { operator: pick(RELATIONS), left: expression(scope, 1), right: expression(scope, 1) };
  }

  function statement(scope, depth) {
    const choice = below(depth > 0 ? 12 : 6);
    if (choice === 1 && rules.compoundAssignment)
      return {
        update: place(scope),
        operator: pick(["plus", "minus"]),
        value: below(3) ? expression(scope, 2) : undefined,
      };
    if (choice < 2) return { assign: place(scope), value: assigned(scope) };
    if (choice === 2 && rules.emptyWrites && below(9) === 0) return { endsLine: true };
    if (choice === 2 && rules.strings && below(3) === 0) return { text: pick(["ok", "né", "<b>"]) };
    if (choice === 2 && has("break") && scope.loops > 0 && below(2)) return { leave: "break" };
    if (choice === 2 && has("exit") && below(20) === 0) return { leave: "exit" };
    if (choice === 3 && scope.callable.length > 0) return call(scope, 1);
    if (choice === 4 && below(3) === 0) return { read: place(scope) };
    if (choice === 5 && results && has("return") && below(3) === 0) return { result: expression(scope, 1) };
    if (choice < 6) return { write: expression(scope, 2) };
    const inner = () => statement(scope, depth - 1);
    if (choice === 7 && has("case")) {
      const labels = [[-1], [0, 7, 10], [3, 1], [2]];
      const arms = labels
        .filter(() => below(3) > 0)
        .map((own) => ({ labels: own, body: below(6) ? inner() : undefined }));
      return { case: expression(scope, 1), hasWhen: below(3) === 0, arms, no: below(2) ? inner() : undefined };
    }
    if (choice < 8) return { if: condition(scope), yes: inner(), no: has("else") && below(2) ? inner() : undefined };
    if (choice < 10) return { list: times(3, inner) };
    const counter = `n${++serial}`;
    scope.counters.push(counter);
    const repeated = statement({ ...scope, loops: scope.loops + 1 }, depth - 1);
    if (has("for") && below(2))
      return { for: counter, from: below(4), isDown: below(2) === 0, limit: below(4), body: repeated };
    const body = { list: [repeated, decrement(counter)] };
    const test = (operator) => ({ operator, left: { name: counter }, right: { number: 0 } });
    if (rules.forClauses && below(2)) {
      const next = below(2) ? decrement(counter) : { update: { name: counter }, operator: "minus" };
      return { first: set({ name: counter }, below(4)), while: test("greater"), next, body: repeated };
    }
    const loop = pick([
      { while: test("greater") },
      ...(has("repeat") ? [{ until: test("lessEqual") }] : []),
      ...(rules.doWhile ? [{ doWhile: test("greater") }] : []),
    ]);
    return { list: [set({ name: counter }, below(4)), { ...loop, body }] };
  }

  function block(outer, parameters, depth) {
    const locals = [...new Set([...(depth === 0 ? ["a"] : []), ...times(3, () => pick(NAMES))])].filter(
      (name) => !parameters.includes(name),
    );
    const constants = times(1, () => [`k${++serial}`, below(50)]);
    const arrays = times(rules.arrays ? 1 : 0, () => ({
      name: `v${++serial}`,
      lengths: pick([[1], [4], [9], [2, 3]]),
      inParentheses: rules.parenthesisedArrays && below(2) === 0,
    }));
    const scope = {
      arrays: [...outer.arrays, ...arrays],
      loops: 0,
      variables: [...outer.variables, ...parameters, ...locals],
      constants: [...outer.constants, ...constants.map(([name]) => name)],
      callable: [...outer.callable],
      counters: [],
    };
    const procedures = times(depth < 3 ? 2 : 0, () => {
      const parameters = rules.parameters ? [...new Set(times(3, () => pick(NAMES)))] : [];
      const references = parameters.filter(() => rules.references && below(2));
      const heading = {
        name: `p${++serial}`,
        parameters,
        references,
        isFunction: has("function") && results && below(2) === 0,
      };
      scope.callable.push(heading);
      return { ...heading, block: block(scope, heading.parameters, depth + 1) };
    });
    const list = [statement(scope, 2), ...times(4, () => statement(scope, 3))];
    // A global allowance of calls makes every recursion end.
    const guarded = {
      if: { operator: "greater", left: { name: "fuel" }, right: { number: 0 } },
      yes: { list: [decrement("fuel"), ...list] },
    };
    const first = stale
      ? []
      : [...locals.map((name) => ({ name })), ...arrays.flatMap(elementsOf)].map((each) => set(each, below(4)));
    // Without this, `--a` could be the only one of its kind in the file, and would be two signs.
    if (depth === 0 && rules.incrementValues) first.push({ update: { name: "a" }, operator: "plus" });
    const body = {
      list: [...first, ...(depth === 0 ? [set({ name: "fuel" }, 25), ...list] : [guarded])],
    };
    return {
      constants,
      variables: [...(depth === 0 ? ["fuel"] : []), ...locals, ...scope.counters],
      arrays,
      procedures,
      body,
    };
  }

  return block({ variables: [], constants: [], callable: [], arrays: [] }, [], 0);
}
