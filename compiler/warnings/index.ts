// Warnings that find real bugs. Where one cannot be sure, it says nothing.

import { quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Reporter } from "../diagnostics/reporter";
import { Writers } from "../semantics/effects";
import { constantValue } from "../semantics/evaluate";
import type { ResolvedProgram } from "../semantics/resolver";
import { type Declared, kindOf, type Scope } from "../semantics/scopes";
import { ControlFlow } from "./control-flow";
import { checkRecursion } from "./recursion";
import { UnassignedReads } from "./unassigned";

export function warn(program: ResolvedProgram, hasErrors: boolean, reporter: Reporter): void {
  const { tokens, names, hasExit } = program;
  const { countingLoops, implicitVariables } = program.dialect.traits;
  // A half-read program would draw false warnings.
  if (!program.isWhole || (hasErrors && !countingLoops)) return;
  const writers = new Writers(program);
  const context = { tokens, names, writers, reporter, countingLoops, hasExit };
  for (const scope of program.scopes) {
    const flow = new ControlFlow(scope, context);
    const setsResult = scope.owner?.references.some(({ use }) => use === "write");
    if (flow.mayReturnNothing && !setsResult) checkResultUses(scope, reporter);
    if (!hasExit) checkRecursion(scope, writers, reporter);
  }
  if (implicitVariables) return;
  const unassigned = new UnassignedReads(writers, reporter);
  for (const divisor of program.divisors) {
    if (constantValue(divisor) === 0)
      reporter.warn(Code.DivisionByZero, divisor, "This divisor is always 0, so the program stops here.");
  }
  for (const scope of program.scopes) {
    unassigned.check(scope);
    for (const symbol of scope.symbols.values()) {
      if (!isUsed(symbol))
        reporter.report(
          "hint",
          Code.Unused,
          symbol.declaration,
          `The ${kindOf(symbol)} ${quote(symbol.name)} is never used.`,
        );
    }
  }
}

function isUsed(symbol: Declared): boolean {
  if (symbol.kind !== "procedure") return symbol.references.some(({ use }) => use !== "declare");
  return symbol.inner.callers.some(({ start }) => start < symbol.node.start || start >= symbol.node.end);
}

function checkResultUses(scope: Scope, reporter: Reporter): void {
  for (const { call, usesResult } of scope.callers) {
    if (!usesResult) continue;
    const problem = scope.returnsValue
      ? "can end without returning a value, and then"
      : "returns no value, so it always";
    reporter.warn(Code.MissingResult, call.callee, `${quote(scope.name)} ${problem} yields 0.`);
  }
}
