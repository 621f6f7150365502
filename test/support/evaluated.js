// What a generated program means, worked out with no code of the compiler's.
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

const BREAK = Symbol("break");

const boxes = ([length, ...rest]) => (length ? Array.from({ length }, () => boxes(rest)) : { held: 0n });

export const INPUT = [5, -1, 2147483647, -2147483648, 12, 0, 33, -7];

/** What a program prints for `INPUT`, followed by why it stopped early, if it did. */
export function evaluateProgram(program) {
  const printed = [];
  const input = [...INPUT];
  const stop = (reason) => {
    throw Object.assign(new Error(reason), { isStop: true });
  };
  const holder = (scope, name) => (scope.values.has(name) ? scope.values : holder(scope.outer, name));

  /** A variable is a box, which a reference parameter shares. An array is a list of boxes, or of arrays. */
  const boxOf = ({ name, indexes = [] }, scope) =>
    indexes.reduce((array, index) => array[value(index, scope)] ?? stop("bad-index"), holder(scope, name).get(name));

  function value(node, scope) {
    if (node.name) return boxOf(node, scope).held;
    if (node.assign) {
      const box = boxOf(node.assign, scope);
      box.held = value(node.value, scope);
      return box.held;
    }
    if (node.step) {
      const box = boxOf(node.step, scope);
      const before = box.held;
      box.held = BigInt.asIntN(32, OPERATIONS[node.by](before, 1n));
      return node.isPrefix ? box.held : before;
    }
    if (node.holds) return value(node.holds, scope) !== 0n;
    if (node.not) return !value(node.not, scope);
    if (node.logic === "and") return value(node.left, scope) && value(node.right, scope);
    if (node.logic === "or") return value(node.left, scope) || value(node.right, scope);
    if (node.negate) return BigInt.asIntN(32, -value(node.negate, scope));
    if (node.parity) return (value(node.operand, scope) % 2n !== 0n) === (node.parity === "odd");
    if (node.call) {
      const { procedure, home } = holder(scope, node.call).get(node.call);
      return enter(
        procedure.block,
        home,
        procedure.parameters.map((name, index) => [
          name,
          procedure.references.includes(name)
            ? boxOf(node.args[index], scope)
            : { held: value(node.args[index], scope) },
        ]),
      );
    }
    if (!node.operator) return BigInt(node.number);
    const [left, right] = [value(node.left, scope), value(node.right, scope)];
    if (right === 0n && (node.operator === "divide" || node.operator === "modulo")) stop("division-by-zero");
    const result = OPERATIONS[node.operator](left, right);
    return typeof result === "bigint" ? BigInt.asIntN(32, result) : result;
  }

  /** Gives a value only if the procedure returns one, or the loop is left. */
  function perform(node, scope) {
    let result;
    if (node.endsLine) return result;
    if (node.update) {
      const box = boxOf(node.update, scope);
      box.held = BigInt.asIntN(32, OPERATIONS[node.operator](box.held, node.value ? value(node.value, scope) : 1n));
    } else if (node.assign || node.call) value(node, scope);
    else if (node.read) boxOf(node.read, scope).held = BigInt(input.shift() ?? stop("input"));
    else if (node.write) printed.push(Number(value(node.write, scope)));
    else if (node.text) printed.push(...node.text);
    else if (node.leave) result = node.leave === "exit" ? stop("") : BREAK;
    else if (node.result) result = value(node.result, scope);
    else if (node.list) for (const each of node.list) result ??= perform(each, scope);
    else if (node.if) result = perform(value(node.if, scope) ? node.yes : (node.no ?? { list: [] }), scope);
    else if (node.case) {
      const selected = value(node.case, scope);
      const arm = node.arms.find(({ labels }) => labels.includes(Number(selected)));
      result = perform((arm ? arm.body : node.no) ?? { list: [] }, scope);
    } else {
      for (const _ of passes(node, scope)) {
        result = perform(node.body, scope);
        if (result !== undefined) return result === BREAK ? undefined : result;
      }
    }
    return result;
  }

  function* passes(loop, scope) {
    if (loop.for) {
      const [counter, step] = [boxOf({ name: loop.for }, scope), loop.isDown ? -1n : 1n];
      for (counter.held = BigInt(loop.from); (BigInt(loop.limit) - counter.held) * step >= 0n; counter.held += step)
        yield;
      return;
    }
    if (loop.first) {
      for (perform(loop.first, scope); value(loop.while, scope); perform(loop.next, scope)) yield;
      return;
    }
    if (!loop.while) yield;
    while (loop.until ? !value(loop.until, scope) : value(loop.while ?? loop.doWhile, scope)) yield;
  }

  function enter({ constants, variables, arrays, procedures, body }, outer, parameters) {
    const named = [
      ...parameters,
      ...constants.map(([name, number]) => [name, { held: BigInt(number) }]),
      ...variables.map((name) => [name, boxes([])]),
      ...arrays.map(({ name, lengths }) => [name, boxes(lengths)]),
    ];
    const scope = { outer, values: new Map(named) };
    for (const procedure of procedures) scope.values.set(procedure.name, { procedure, home: scope });
    return perform(body, scope) ?? 0n;
  }

  try {
    enter(program, undefined, []);
    return printed;
  } catch (error) {
    if (error.isStop) return error.message ? [...printed, error.message] : printed;
    throw error;
  }
}
