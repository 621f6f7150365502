// Tiny programs that tell machines apart. Each is about one thing, so that one bug spoils few of them.
import type { OperationName } from "../../machine/models/description";
import type { Draft } from "../programs/feature-programs";

export interface Probe extends Draft {
  /** The operation whose number it shows. */
  readonly operation?: OperationName;
  /** The operation that it uses, if a machine may do without that. */
  readonly optional?: OperationName;
  /** What cannot be tested on a machine that may do this in its own way, as `featuresOf` calls it. */
  readonly features?: readonly string[];
}

/** A probe prints the first before its work, and the last after it. Those between them stand for the tests that hold. */
export const MARKS = [130, 131, 132, 133, 134, 139];

const probe = (name: string, statements: string, declarations = ""): Probe => ({
  name,
  features: [name],
  text: `${declarations} begin write 130; ${statements}; write 139 end.`,
  input: [246],
});

const testing = (name: string, ...tests: string[]): Probe =>
  probe(name, tests.map((test, index) => `if ${test} then write ${MARKS[index + 1]} fi`).join("; "));

const arithmetic = (operation: OperationName, sign: string, feature: string): Probe => ({
  ...probe(sign, `write 936 ${sign} 6`),
  operation,
  features: [feature],
});

/** Without the last test, a remainder would pass for `<>`, and ODD for `<=`. */
const comparison = (operation: OperationName, sign: string): Probe => ({
  ...testing(sign, ...["2 ? 5", "5 ? 5", "5 ? 2", "6 ? 3"].map((test) => test.replace("?", sign))),
  operation,
  features: [operation, "odd", "even"],
});

/** The inner call's two links differ, and both are used. Its local must not reach the caller's. */
export const CALL_PROBE = probe(
  "procedure",
  "x := 417; call q",
  "var x; procedure p; var z; begin z := 55; write x end; procedure q; var y; begin y := 341; call p; write y end;",
);

export const VARIABLES_PROBE = probe("var", "x := 417; y := 341; write x; write y", "var x, y;");

export const LESS_PROBE = comparison("less", "<");

export const ODD_PROBE: Probe = { ...testing("odd", "odd 3", "odd 4"), optional: "odd" };

export const EVEN_PROBE: Probe = { ...testing("even", "even 4", "even 3"), optional: "even" };

export const LAYOUT_PROBES: readonly Probe[] = [
  probe("read", "read x; write x", "var x;"),
  CALL_PROBE,
  VARIABLES_PROBE,
  arithmetic("add", "+", "plus"),
  arithmetic("subtract", "-", "minus"),
  arithmetic("multiply", "*", "times"),
  arithmetic("divide", "/", "divide"),
  comparison("equal", "=="),
  comparison("notEqual", "<>"),
  LESS_PROBE,
  comparison("lessEqual", "<="),
  comparison("greater", ">"),
  comparison("greaterEqual", ">="),
];

/** Courses add or leave out these. Machines that differ in them alone are told apart last, so that a slip in one does not rule out the layout. */
export const OPTIONAL_PROBES: readonly Probe[] = [
  ODD_PROBE,
  EVEN_PROBE,
  { ...probe("modulo", "write 936 % 500"), optional: "modulo" },
  { ...probe("minus sign", "write -246"), optional: "negate" },
];
