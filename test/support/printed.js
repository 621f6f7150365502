// Turns a generated program into text.
import { randomFrom } from "./generated.js";

/** Writes a program in a dialect's spelling, with random line breaks and comments. */
export function printProgram(program, { spellings, comments, rules }, seed = 0) {
  const { below, pick } = randomFrom(seed);
  const word = (role) => spellings[role][0];
  const reader = word("read") ?? word("readln");
  const separated = (items, role) =>
    items.flatMap((item, index) => (index > 0 ? [word(role), ...[item].flat()] : item));
  const wrapped = (tokens) => ["(", ...tokens, ")"];
  const rank = ({ operator, negate }) =>
    negate ? 0 : operator === "plus" || operator === "minus" ? 1 : operator ? 2 : 3;
  const operand = (node, least) => (rank(node) < least ? wrapped(expression(node)) : expression(node));

  // `auto` takes these forms only from a file that keeps to them.
  const isBare = rules.bareBodies && below(3) === 0;
  const isOpen = rules.openHeadings && below(3) === 0;

  function expression(node) {
    // A target on a new line would start a statement.
    if (node.assign) {
      const [first, ...rest] = expression(node.value);
      const between = node.value.assign ? [`${word("becomes")} ${first}`] : [word("becomes"), first];
      return [...expression(node.assign), ...between, ...rest];
    }
    if (node.step) {
      const signs = word(node.by).repeat(2);
      return node.isPrefix ? [signs, ...expression(node.step)] : [...expression(node.step), signs];
    }
    if (node.call) return [node.call, ...wrapped(separated(node.args.map(expression), "comma"))];
    if (node.negate) return ["-", ...operand(node.negate, 3)];
    if (node.inParentheses) return [node.name, ...wrapped(separated(node.indexes.map(expression), "comma"))];
    if (node.indexes) return [node.name, ...node.indexes.flatMap((index) => ["[", ...expression(index), "]"])];
    if (!node.operator) return [`${node.name ?? node.number}`];
    return [...operand(node.left, rank(node)), word(node.operator), ...operand(node.right, rank(node) + 1)];
  }

  function condition(node) {
    const part = (each) =>
      (each.logic && each.logic !== "and") || (each.logic && node.not) ? wrapped(condition(each)) : condition(each);
    if (node.not) return [word("not"), ...part(node.not)];
    if (node.logic) return [...part(node.left), word(node.logic), ...part(node.right)];
    if (node.holds) return expression(node.holds);
    if (node.parity) return [word(node.parity), ...expression(node.operand)];
    return [...expression(node.left), word(node.operator), ...expression(node.right)];
  }

  const closer = (role) => (spellings[role].length > 0 ? [word(role)] : []);

  const guard = (node, role) => (isBare ? wrapped(condition(node)) : [...condition(node), word(role)]);
  const mayEndInIf = (node) => node.if || node.for || node.first;

  function statement(node) {
    if (node.assign) return expression(node);
    if (node.endsLine) return [word("write"), ...wrapped([])];
    if (node.first) {
      const clauses = [...statement(node.first), ";", ...condition(node.while), ";", ...statement(node.next)];
      return [word("for"), ...wrapped(clauses), ...(isBare || below(2) ? [] : [word("do")]), ...statement(node.body)];
    }
    if (node.update) {
      const sign = word(node.operator);
      return [...expression(node.update), ...(node.value ? [`${sign}=`, ...expression(node.value)] : [sign + sign])];
    }
    if (node.text) return [word("write"), ...wrapped([`"${node.text}"`])];
    if (node.leave) return [word(node.leave)];
    if (node.for) {
      const range = [`${node.from}`, word(node.isDown ? "downto" : "to"), `${node.limit}`];
      return [word("for"), node.for, word("becomes"), ...range, word("do"), ...statement(node.body)];
    }
    if (node.case) {
      const arms = node.arms.flatMap(({ labels, body }) => [
        ...(node.hasWhen ? ["when"] : []),
        ...separated(labels.map(String), "comma"),
        ":",
        ...(body ? statement(body) : []),
        ...(node.hasWhen ? [] : [";"]),
      ]);
      const no = node.no ? [node.hasWhen ? "default" : word("else"), ...statement(node.no)] : [];
      return [word("case"), ...expression(node.case), "of", ...arms, ...no, pick(["end", "endcase"])];
    }
    if (node.doWhile) return [word("do"), ...statement(node.body), word("while"), ...condition(node.doWhile)];
    if (node.call) return [word("call"), ...(node.args.length > 0 ? expression(node) : [node.call])];
    if (node.read) return [reader, ...expression(node.read)];
    if (node.write) return [word("write"), ...expression(node.write)];
    if (node.result) return [word("return"), ...expression(node.result)];
    if (node.list) return [word("begin"), ...separated(node.list.map(statement), "semicolon"), word("end")];
    if (node.while) return [word("while"), ...guard(node.while, "do"), ...statement(node.body), ...closer("elihw")];
    if (node.until) return [word("repeat"), ...statement(node.body), word("until"), ...condition(node.until)];
    const yes = statement(node.no && mayEndInIf(node.yes) && !word("fi") ? { list: [node.yes] } : node.yes);
    const isElif = node.no?.if && word("elif") && below(2);
    const no = isElif
      ? [word("elif"), ...statement(node.no).slice(1)]
      : node.no
        ? [word("else"), ...statement(node.no)]
        : [];
    return [word("if"), ...guard(node.if, "then"), ...yes, ...no, ...closer("fi")];
  }

  function block({ constants, variables, arrays, procedures, body }) {
    const section = (role, items) => (items.length > 0 ? [word(role), ...separated(items, "comma"), ";"] : []);
    const byReference = (name) => (rules.ampersands && below(2) ? [`&${name}`] : [word("var"), name]);
    const heading = ({ name, parameters, references, isFunction }) => {
      const marked = parameters.map((each) => (references.includes(each) ? byReference(each) : [each]));
      const list =
        parameters.length > 0 || isFunction || isOpen
          ? wrapped(separated(marked, rules.semicolonParameters ? "semicolon" : "comma"))
          : [];
      return [word(isFunction ? "function" : "procedure"), name, ...list, ...(isOpen ? [] : [";"])];
    };
    const sized = arrays.map(({ name, lengths, inParentheses }) =>
      inParentheses
        ? `${name}(${lengths.map((length) => `0:${length - 1}`).join(", ")})`
        : name + lengths.map((length) => `[${length}]`).join(""),
    );
    return [
      ...section(
        "const",
        constants.map(([name, value]) => [name, word("defines"), `${value}`]),
      ),
      ...(rules.typeSections && variables.length > 0 && below(2)
        ? [`integer ${variables.join(", ")};`, ...section("var", sized)]
        : section("var", [...variables, ...sized])),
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
