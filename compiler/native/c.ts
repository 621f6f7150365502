// A procedure becomes a C function, and its record a struct whose `up` is the static link.
import { DEFAULT_STACK_CELLS } from "../../machine/memory";
import { Lines } from "../../text/lines";
import type { ResolvedProgram } from "../semantics/resolver";
import type { Declared, Scope } from "../semantics/scopes";
import { declarationsOf, FunctionWriter } from "./function";
import { ADDITIONS_RUNTIME, P_RUNTIME, PLAIN_MAIN, prelude, recursionRuntime, THREAD_MAIN } from "./runtime";
import type { Naming } from "./values";

/** In cells. A few such records would fill the first thread's stack on some systems. */
const LARGE_RECORD = 4096;

export function translateToC(program: ResolvedProgram, fileName: string, stackCells = DEFAULT_STACK_CELLS): string {
  const { main, scopes, dialect } = program;
  const procedures = scopes.slice(1);
  const countsStack = procedures.some((scope) => scope.isRecursive || scope.cells > LARGE_RECORD);
  const nameOf = naming();
  const context = {
    nameOf,
    lines: new Lines(program.source),
    dialect,
    countsStack,
    header: program.model.header.length,
  };
  const writers = [...procedures, main].map((scope) => new FunctionWriter(scope, context));
  const constants = scopes.flatMap(({ symbols }) =>
    [...symbols.values()].filter((symbol) => symbol.kind === "constant"),
  );
  const section = (lines: readonly string[]) => (lines.length > 0 ? `${lines.join("\n")}\n` : "");
  const definitions = writers.map((writer) => section(writer.definition()));
  const parts = [
    prelude(fileName),
    dialect.traits.naturalNumbers ? P_RUNTIME : "",
    /\b(?:position|input_character|output_\w+)\(/.test(definitions.join("")) ? ADDITIONS_RUNTIME : "",
    countsStack ? recursionRuntime(stackCells) : "",
    section(constants.map((constant) => `static const int32_t ${nameOf(constant)} = ${constant.value};`)),
    section(main.variables.map((variable) => `static ${declarationsOf(variable, nameOf)};`)),
    ...procedures.map((scope) => section(recordType(scope, nameOf))),
    section(writers.slice(0, -1).map((writer) => `${writer.signature()};`)),
    ...definitions,
    countsStack ? THREAD_MAIN : PLAIN_MAIN,
  ];
  return parts.filter(Boolean).join("\n");
}

/** Only a procedure with others inside it needs a struct. A leaf keeps its variables as C locals. */
function recordType({ owner, parent, children, variables }: Scope, nameOf: Naming): string[] {
  if (!owner || children.length === 0) return [];
  const up = parent?.owner ? `struct ${nameOf(parent.owner)}` : "void";
  return [
    `struct ${nameOf(owner)} {`,
    `  ${up} *up;`,
    ...variables.flatMap((variable) => declarationsOf(variable, nameOf)).map((text) => `  ${text};`),
    ...(owner.node.result ? ["  int32_t result;"] : []),
    "};",
  ];
}

/** A prefix keeps names such as `main` and `printf` from C's, and a number keeps equal ones apart. */
function naming(): Naming {
  const names = new Map<Declared, string>();
  const uses = new Map<string, number>();
  return (symbol) => {
    const known = names.get(symbol);
    if (known) return known;
    const stem = symbol.name.replace(/\W/g, "_").replace(/_length$/, "length");
    const number = (uses.get(stem) ?? 0) + 1;
    const name = `${symbol.kind.charAt(0)}${number > 1 ? number : ""}_${stem}`;
    uses.set(stem, number);
    names.set(symbol, name);
    return name;
  };
}
