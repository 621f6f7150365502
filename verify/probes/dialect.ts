// Finds out what a compiler reads, by giving it tiny programs. Courses mix spellings freely, so each is asked apart.
import { COMMON, type Dialect, extend, has, type Overrides, type SpelledRole } from "../../compiler";
import { Op } from "../../machine/instructions";
import { listOf } from "../../text/words";
import { spelled } from "../programs/spelling";
import { compile, hasRefused } from "../stages/compiler";
import { loadSource, type Target } from "../target";
import { inParallel, type PacedTool } from "../tool";

interface Answer extends Overrides {
  readonly lacks?: readonly string[];
}

interface Question {
  readonly draft: string;
  /** The first that the compiler accepts holds. */
  readonly answers: readonly Answer[];
  /** What holds if it accepts none. Without this the usual spelling stays, and the ladder shows that it fails. */
  readonly otherwise?: Answer;
  /** Whether to ask even under a pinned dialect, because courses with such a machine leave the feature out. */
  isOpen?(target: Target): boolean;
  /** An earlier round has asked this already, unless the dialect is pinned. */
  readonly isForPinned?: boolean;
}

const within = (statement: string) => `var x;\nbegin\n  x := 1;\n  ${statement}\nend.\n`;
const as = (role: SpelledRole, ...texts: string[]): Answer[] =>
  texts.map((text) => ({ spellings: { [role]: [text] } }));
const without = (op: Op) => (target: Target) => !target.model.encodings.has(op);

const optional = (role: SpelledRole, statement: string, ...texts: string[]): Question => ({
  draft: within(statement),
  answers: as(role, ...texts),
  otherwise: { spellings: { [role]: [] } },
});

const feature = (lacks: string, statement: string): Question => ({
  draft: within(statement),
  answers: [{}],
  otherwise: { lacks: [lacks] },
});

const rule = (draft: string, answer: Answer): Question => ({ draft, answers: [answer] });

const FI = { spellings: { fi: ["fi"] } };
const NEEDS_ELSE = { lacks: ["lone if"] };
/** What some courses require of every program. */
const FRAMES: readonly Answer[] = [
  { lacks: ["headless program"], spellings: { program: ["program"] } },
  { lacks: ["headless program", "final period"], spellings: { program: ["program"] }, rules: { optionalPeriod: true } },
  { lacks: ["untyped variable"], rules: { types: true, semicolonParameters: true } },
];
const IN_PARENTHESES = { rules: { ioLists: true } };

/** In rounds, since later drafts are spelled by earlier answers. */
// biome-ignore format: a table
const ROUNDS: readonly (readonly Question[])[] = [
  [{ draft: "var x;\nbegin\n  x := 1\nend.\n", answers: [{}, ...as("var", "int"), ...as("becomes", "="), ...FRAMES] }],
  [
    { draft: within("write x"), answers: [{}, ...as("write", "out", "!", "print"), IN_PARENTHESES] },
    { draft: within("read x"), answers: [{}, ...as("read", "in", "?"), IN_PARENTHESES, { spellings: { read: [], readln: ["readln"] }, ...IN_PARENTHESES }] },
    { draft: `const k = 1;\n${within("x := k")}`, answers: as("defines", "=", ":=") },
    { draft: within("if x < 2 then x := 2 fi"), answers: [FI, {}, { ...FI, ...NEEDS_ELSE }, NEEDS_ELSE] },
    { ...feature("lone if", "if x < 2 then x := 2 fi"), isOpen: ({ dialect }) => has(dialect, "fi") && has(dialect, "else"), isForPinned: true },
    { draft: within("while x < 1 do x := 2 elihw"), answers: [{}, ...["then", "do"].map((word) => ({ spellings: { do: [word], elihw: ["elihw"] } })), ...as("elihw", "od")] },
    { draft: within("/* x := */ x := 2"), answers: [["/*", "*/"] as const, ["(*", "*)"] as const, ["{", "}"] as const].map((marks) => ({ comments: { block: [marks] } })), otherwise: { comments: { block: [] } } },
    { draft: within("// x :=\n  x := 2"), answers: ["//", "#"].map((mark) => ({ comments: { line: [mark] } })) },
    rule("VAR x;\nBEGIN\n  x := 1\nEND.\n", { rules: { ignoreCase: true } }),
    { draft: within("x := 9999"), answers: [{}], otherwise: { limits: { numberDigits: 3 } } },
  ],
  [
    { draft: within("if x == 2 then x := 2 fi"), answers: as("equal", "=", "==") },
    { draft: within("if x <> 2 then x := 2 fi"), answers: as("notEqual", "<>", "!=", "#") },
    optional("else", "if x < 2 then x := 2 else x := 3 fi", "else"),
    { ...optional("odd", "if odd x then x := 2 fi", "odd"), isOpen: without(Op.Odd) },
    { ...optional("even", "if even x then x := 2 fi", "even"), isOpen: without(Op.Even) },
    { ...optional("modulo", "x := x % 2", "mod", "%"), isOpen: without(Op.Modulo) },
    rule(within("for x := 1 to 2 do write x"), { spellings: { for: ["for"] } }),
    rule(within("x += 2"), { rules: { compoundAssignment: true } }),
    rule(within("x++"), { rules: { increment: true } }),
    rule(within("do x := 2 while x < 1"), { rules: { doWhile: true } }),
    rule("var x, a[2];\nbegin\n  a[1] := 1\nend.\n", { rules: { arrays: true } }),
    { draft: within("if (x < 1) and (x < 2) then x := 2 fi"), answers: [["and", "or", "not"], ["&&", "||", "!"]].map(([and = "", or = "", not = ""]) => ({ spellings: { and: [and], or: [or], not: [not] }, rules: { parenthesisedConditions: true } })) },
    rule(within("if true then x := 2 fi"), { spellings: { true: ["true"] }, rules: { booleans: true } }),
    rule("program sample;\nvar x;\nbegin\n  x := 1\nend\n", { spellings: { program: ["program"] }, rules: { optionalPeriod: true } }),
    optional("skip", "skip", "skip"),
    rule(within("repeat x := 2 until x > 1"), { spellings: { repeat: ["repeat"], until: ["until"] } }),
    rule("procedure f(n);\n  return n;\nwrite f(1).\n", { spellings: { return: ["return"] }, rules: { parameters: true } }),
    feature("written expression", "write x + 1"),
    { ...feature("minus sign", "x := -x"), isOpen: without(Op.Negate) },
    { ...feature("plus sign", "x := +x"), isOpen: without(Op.Negate) },
    { ...feature("empty statement", "x := 2;"), isOpen: ({ dialect }) => has(dialect, "skip") },
  ],
];

/** With no compiler to ask: all that a machine can have an instruction for. */
export const WIDE = extend(COMMON, { name: "auto", spellings: { modulo: ["mod"], even: ["even"] } });
export const UNPROBED = extend(COMMON, { name: "the compiler's dialect" });

const given = (target: Target, { lacks, ...overrides }: Answer): Target => ({
  ...target,
  dialect: Object.keys(overrides).length > 0 ? extend(target.dialect, overrides) : target.dialect,
  lacks: new Set([...target.lacks, ...(lacks ?? [])]),
});

/** Under a pinned dialect, `scope` is only the program's frame, or what the machine leaves open. With no compiler, those are answered no. */
export async function probeDialect(
  start: Target,
  tool: PacedTool | undefined,
  scope: "all" | "frame" | "open",
  width: number,
): Promise<Target> {
  let target = start;
  const outcomeOf = (draft: string, answer: Answer) => {
    const source = spelled(draft, given(target, answer));
    const isValid = scope !== "frame" || (source && !loadSource(source, target).hasErrors);
    return source && isValid && tool ? compile(tool, source, "careful") : undefined;
  };
  // A compiler that can refuse a program in good order, and breaks down on a feature, has that feature and a bug in it.
  const refusesCleanly = scope !== "frame" && (await outcomeOf(within("x := x x"), {}))?.ending === "exit";
  const ask = async ({ draft, answers, otherwise }: Question) => {
    let broken: Answer | undefined;
    for (const answer of scope === "open" ? [{}] : answers) {
      const outcome = await outcomeOf(draft, answer);
      if (outcome?.ending === "exit" && !hasRefused(outcome)) return answer;
      if (outcome && outcome.ending !== "exit" && refusesCleanly) broken ??= answer;
      if (outcome?.ending === "hang" && !refusesCleanly) break;
    }
    return broken ?? otherwise;
  };
  if (scope === "frame") {
    const { draft = "" } = ROUNDS[0]?.[0] ?? {};
    const { lacks } = (await ask({ draft, answers: [{}, ...FRAMES] })) ?? {};
    return given(target, { lacks });
  }
  for (const round of ROUNDS) {
    const answers = await inParallel(
      round.filter(({ isOpen, isForPinned }) => (scope === "all" ? !isForPinned : isOpen?.(target))),
      width,
      ask,
    );
    // A compiler that takes not even the first program has no answers to give.
    if (scope === "all" && round === ROUNDS[0] && !answers[0]) break;
    for (const answer of answers) target = given(target, answer ?? {});
  }
  return target;
}

/** How a dialect differs from the plainest, or from the one that was pinned. */
export function describeDialect({ dialect, lacks }: Target, base: Dialect): string {
  const roles = Object.keys(dialect.spellings) as SpelledRole[];
  const marksOf = ({ comments }: Dialect) => [...comments.line, ...comments.block.map((marks) => marks.join(" "))];
  const own = [
    ...roles.flatMap((role) => dialect.spellings[role].filter((text) => !base.spellings[role].includes(text))),
    ...marksOf(dialect).filter((marks) => !marksOf(base).includes(marks)),
  ].map((text) => `'${text}'`);
  if (lacks.has("lone if")) own.push("an 'else' in every 'if'");
  const missing = [
    ...roles.flatMap((role) => (has(base, role) && !has(dialect, role) ? `'${base.spellings[role][0]}'` : [])),
    ...(marksOf(dialect).length === 0 && marksOf(base).length > 0 ? ["comments"] : []),
    ...[...lacks].flatMap((each) => (each === "lone if" ? [] : `${each}s`)),
  ];
  const parts = [
    own.length > 0 && `with ${listOf(own, "and")}`,
    missing.length > 0 && `without ${listOf(missing, "or")}`,
  ];
  return parts.filter(Boolean).join(", and ");
}
