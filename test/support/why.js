import { Debugger } from "./debugger.js";

/** Runs a program to its last moment, and asks about a `variable`, or a `printed` value, by default the last. */
export async function askWhy(text, { variable, printed = -1, ...attributes } = {}) {
  const client = await Debugger.run(text, { stopOnExit: true, ...attributes });
  if (variable) return { client, question: { name: variable } };
  const { pieces } = (await client.ask("pl0/picture")).output;
  const { text: label, steps } = pieces.filter((piece) => /\d/.test(piece.text)).at(printed);
  return { client, question: { label: label.trim(), steps } };
}

/** The first rows of the tree, when it is opened level by level. */
export async function firstRows({ client, question }, count, below = (row) => [...row.operands, ...row.conditions]) {
  const rows = [];
  for (const waiting = [{ question, depth: 0 }]; waiting.length > 0 && rows.length < count; ) {
    const { question, depth } = waiting.shift();
    const row = await client.ask("pl0/why", question);
    rows.push({ ...row, depth, line: row.range && row.range.start.line + 1 });
    waiting.push(...below(row).map((question) => ({ question, depth: depth + 1 })));
  }
  return rows;
}
