// Random programs as plain data, with a printer and an evaluator that share no code with the compiler.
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

/** A program that ends, and uses only what `dialect` has. With `stale`, its locals start unassigned. */
export function generateProgram(seed, { spellings, rules }, { stale = false, results = rules.parameters } = {}) {
  const { below, pick, times } = randomFrom(seed);
  const has = (role) => spellings[role].length > 0;
  let serial = 0;

  function expression(scope, depth) {
    const choice = below(depth > 0 ? 10 : 3);
    if (choice === 0) return { number: pick([0, 1, 2, 3, 7, 10, 46341, 99999]) };
    if (choice < 3) return { name: pick([...scope.variables, ...scope.constants]) };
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

  function call(scope, depth) {
    const { name, parameters } = pick(scope.callable);
    return { call: name, args: parameters.map(() => expression(scope, depth)) };
  }

  function condition(scope) {
    if (below(5) === 0) return { parity: has("even") && below(2) ? "even" : "odd", operand: expression(scope, 1) };
    return { operator: pick(RELATIONS), left: expression(scope, 1), right: expression(scope, 1) };
  }

  function statement(scope, depth) {
    const choice = below(depth > 0 ? 12 : 6);
    if (choice < 2) return { assign: pick(scope.variables), value: expression(scope, 3) };
    if (choice === 3 && scope.callable.length > 0) return call(scope, 1);
    if (choice === 4 && below(3) === 0) return { read: pick(scope.variables) };
    if (choice === 5 && results && below(3) === 0) return { result: expression(scope, 1) };
    if (choice < 6) return { write: expression(scope, 2) };
    const inner = () => statement(scope, depth - 1);
    if (choice < 8) return { if: condition(scope), yes: inner(), no: has("else") && below(2) ? inner() : undefined };
    if (choice < 10) return { list: times(3, inner) };
    const counter = `n${++serial}`;
    scope.counters.push(counter);
    const body = {
      list: [inner(), { assign: counter, value: { operator: "minus", left: { name: counter }, right: { number: 1 } } }],
    };
    const test = (operator) => ({ operator, left: { name: counter }, right: { number: 0 } });
    const loop = has("repeat") && below(2) ? { until: test("lessEqual"), body } : { while: test("greater"), body };
    return { list: [{ assign: counter, value: { number: below(4) } }, loop] };
  }

  function block(outer, parameters, depth) {
    const locals = [...new Set([...(depth === 0 ? ["a"] : []), ...times(3, () => pick(NAMES))])].filter(
      (name) => !parameters.includes(name),
    );
    const constants = times(1, () => [`k${++serial}`, below(50)]);
    const scope = {
      variables: [...outer.variables, ...parameters, ...locals],
      constants: [...outer.constants, ...constants.map(([name]) => name)],
      callable: [...outer.callable],
      counters: [],
    };
    const procedures = times(depth < 3 ? 2 : 0, () => {
      const heading = {
        name: `p${++serial}`,
        parameters: rules.parameters ? [...new Set(times(3, () => pick(NAMES)))] : [],
      };
      scope.callable.push(heading);
      return { ...heading, block: block(scope, heading.parameters, depth + 1) };
    });
    const list = [statement(scope, 2), ...times(4, () => statement(scope, 3))];
    // A global allowance of calls makes every recursion end.
    const spend = { assign: "fuel", value: { operator: "minus", left: { name: "fuel" }, right: { number: 1 } } };
    const guarded = {
      if: { operator: "greater", left: { name: "fuel" }, right: { number: 0 } },
      yes: { list: [spend, ...list] },
    };
    const first = stale ? [] : locals.map((name) => ({ assign: name, value: { number: below(9) } }));
    const body = {
      list: [...first, ...(depth === 0 ? [{ assign: "fuel", value: { number: 25 } }, ...list] : [guarded])],
    };
    return { constants, variables: [...(depth === 0 ? ["fuel"] : []), ...locals, ...scope.counters], procedures, body };
  }

  return block({ variables: [], constants: [], callable: [] }, [], 0);
}

/** Writes a program in a dialect's spelling, with random line breaks and comments. */
export function printProgram(program, { spellings, comments }, seed = 0) {
  const { below, pick } = randomFrom(seed);
  const word = (role) => spellings[role][0];
  const separated = (items, role) =>
    items.flatMap((item, index) => (index > 0 ? [word(role), ...[item].flat()] : item));
  const wrapped = (tokens) => ["(", ...tokens, ")"];
  const rank = ({ operator, negate }) =>
    negate ? 0 : operator === "plus" || operator === "minus" ? 1 : operator ? 2 : 3;
  const operand = (node, least) => (rank(node) < least ? wrapped(expression(node)) : expression(node));

  function expression(node) {
    if (node.call) return [node.call, ...wrapped(separated(node.args.map(expression), "comma"))];
    if (node.negate) return ["-", ...operand(node.negate, 3)];
    if (!node.operator) return [`${node.name ?? node.number}`];
    return [...operand(node.left, rank(node)), word(node.operator), ...operand(node.right, rank(node) + 1)];
  }

  const condition = (node) =>
    node.parity
      ? [word(node.parity), ...expression(node.operand)]
      : [...expression(node.left), word(node.operator), ...expression(node.right)];
  const closer = (role) => (spellings[role].length > 0 ? [word(role)] : []);

  function statement(node) {
    if (node.assign) return [node.assign, word("becomes"), ...expression(node.value)];
    if (node.call) return [word("call"), ...(node.args.length > 0 ? expression(node) : [node.call])];
    if (node.read) return [word("read"), node.read];
    if (node.write) return [word("write"), ...expression(node.write)];
    if (node.result) return [word("return"), ...expression(node.result)];
    if (node.list) return [word("begin"), ...separated(node.list.map(statement), "semicolon"), word("end")];
    if (node.while)
      return [word("while"), ...condition(node.while), word("do"), ...statement(node.body), ...closer("elihw")];
    if (node.until) return [word("repeat"), ...statement(node.body), word("until"), ...condition(node.until)];
    const yes = statement(node.no && node.yes.if && !word("fi") ? { list: [node.yes] } : node.yes);
    const no = node.no ? [word("else"), ...statement(node.no)] : [];
    return [word("if"), ...condition(node.if), word("then"), ...yes, ...no, ...closer("fi")];
  }

  function block({ constants, variables, procedures, body }) {
    const section = (role, items) => (items.length > 0 ? [word(role), ...separated(items, "comma"), ";"] : []);
    const heading = ({ name, parameters }) => [
      word("procedure"),
      name,
      ...(parameters.length > 0 ? wrapped(separated(parameters, "comma")) : []),
      ";",
    ];
    return [
      ...section(
        "const",
        constants.map(([name, value]) => [name, word("defines"), `${value}`]),
      ),
      ...section("var", variables),
      ...procedures.flatMap((procedure) => [...heading(procedure), ...block(procedure.block), ";"]),
      ...statement(body),
    ];
  }

  const notes = [
    ...comments.block.map(([open, close]) => ` ${open} naïve ${close} `),
    ...comments.line.map((open) => ` ${open} note\n`),
  ];
  // In a condition, `#` would mean not-equal.
  const gap = (token) =>
    below(12) > 0 ? " " : token === ";" || !comments.line.includes("#") ? pick([...notes, "\n", "\n\n\n\t"]) : "\n";
  return [...block(program), "."].map((token) => token + (token === ";" && below(2) ? "\n" : gap(token))).join("");
}

const OPERATIONS = {
  plus: (a, b) => a + b,
  minus: (a, b) => a - b,
  times: (a, b) => a * b,
  divide: (a, b) => a / b,
  modulo: (a, b) => a % b,
  equal: (a, b) => a === b,
  notEqual: (a, b) => a !== b,
  less: (a, b) => a < b,
  lessEqual: (a, b) => a <= b,
  greater: (a, b) => a > b,
  greaterEqual: (a, b) => a >= b,
};

export const INPUT = [5, -1, 2147483647, -2147483648, 12, 0, 33, -7];

/** What a program prints for `INPUT`, followed by why it stopped early, if it did. */
export function evaluateProgram(program) {
  const printed = [];
  const input = [...INPUT];
  const stop = (reason) => {
    throw Object.assign(new Error(reason), { isStop: true });
  };
  const holder = (scope, name) => (scope.values.has(name) ? scope.values : holder(scope.outer, name));

  function value(node, scope) {
    if (node.name) return holder(scope, node.name).get(node.name);
    if (node.negate) return BigInt.asIntN(32, -value(node.negate, scope));
    if (node.parity) return (value(node.operand, scope) % 2n !== 0n) === (node.parity === "odd");
    if (node.call) {
      const { procedure, home } = holder(scope, node.call).get(node.call);
      return enter(
        procedure.block,
        home,
        procedure.parameters.map((name, index) => [name, value(node.args[index], scope)]),
      );
    }
    if (!node.operator) return BigInt(node.number);
    const [left, right] = [value(node.left, scope), value(node.right, scope)];
    if (right === 0n && (node.operator === "divide" || node.operator === "modulo")) stop("division-by-zero");
    const result = OPERATIONS[node.operator](left, right);
    return typeof result === "bigint" ? BigInt.asIntN(32, result) : result;
  }

  /** Gives a value only if the procedure returns one. */
  function perform(node, scope) {
    let result;
    if (node.assign) holder(scope, node.assign).set(node.assign, value(node.value, scope));
    else if (node.call) value(node, scope);
    else if (node.read) holder(scope, node.read).set(node.read, BigInt(input.shift() ?? stop("input")));
    else if (node.write) printed.push(Number(value(node.write, scope)));
    else if (node.result) result = value(node.result, scope);
    else if (node.list) for (const each of node.list) result ??= perform(each, scope);
    else if (node.if) result = perform(value(node.if, scope) ? node.yes : (node.no ?? { list: [] }), scope);
    else if (node.while) while (result === undefined && value(node.while, scope)) result = perform(node.body, scope);
    else {
      do result = perform(node.body, scope);
      while (result === undefined && !value(node.until, scope));
    }
    return result;
  }

  function enter({ constants, variables, procedures, body }, outer, parameters) {
    const named = [
      ...parameters,
      ...constants.map(([name, number]) => [name, BigInt(number)]),
      ...variables.map((name) => [name, 0n]),
    ];
    const scope = { outer, values: new Map(named) };
    for (const procedure of procedures) scope.values.set(procedure.name, { procedure, home: scope });
    return perform(body, scope) ?? 0n;
  }

  try {
    enter(program, undefined, []);
    return printed;
  } catch (error) {
    if (error.isStop) return [...printed, error.message];
    throw error;
  }
}
