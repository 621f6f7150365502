import { type Analysis, type Declared, type Executable, offsetOf } from "../../compiler";
import { Op } from "../../machine/instructions";

const KINDS = { constant: 1, variable: 2, procedure: 3 };
const HEAD = "Kind | Name        | Value | Level | Address | Mark";
const WIDTHS = [4, 11, 5, 5, 5, 5];

/** The M by which code uses a name. A procedure has none until there is code. */
export function operandOf(
  symbol: Declared,
  { model }: Analysis,
  executable: Executable | undefined,
): number | undefined {
  if (symbol.kind !== "procedure") return symbol.kind === "constant" ? symbol.value : offsetOf(symbol, model);
  const routine = executable?.routines.get(symbol.inner);
  return routine && model.encode(Op.Call, 0, 0, routine.entry).m;
}

/** The symbol table in the PM/0 courses' columns, in order of declaration. By the end, every name is marked as out of scope. */
export function symbolListing(analysis: Analysis, executable: Executable | undefined): string[] {
  const symbols = analysis.scopes.flatMap((scope) => [...scope.symbols.values()]);
  const row = (cells: readonly (string | number)[]) =>
    cells.map((cell, index) => `${cell}`.padStart(WIDTHS[index] ?? 0)).join(" | ");
  const rows = symbols
    .sort((a, b) => a.declaration.start - b.declaration.start)
    .map((symbol) => {
      const m = operandOf(symbol, analysis, executable) ?? 0;
      const [value, address] = symbol.kind === "constant" ? [m, 0] : [0, m];
      return row([KINDS[symbol.kind], symbol.name, value, symbol.scope.level, address, 1]);
    });
  return ["Symbol Table:", HEAD, "-".repeat(HEAD.length), ...rows];
}
