// The grammar takes what any dialect has. This holds a parsed program to one of them.
import { replace } from "../../text/spans";
import { Code } from "../diagnostics/codes";
import { fix, type Reporter } from "../diagnostics/reporter";
import { ADDED_ROLES, type Dialect, isAddedRole, spells } from "../dialects/dialect";
import { CLASSIC, CLASSIC_PRESETS } from "../dialects/presets";
import type { Syntax } from "../syntax/parse";
import { type Objection, objectionsTo } from "./departures";
import { additionsIn, type Departure, departuresFrom, familyOf, type Usage } from "./usage";

const keyOf = (each: Departure): string =>
  each.kind === "construct" ? each.construct : each.kind === "spelling" ? each.role : "";

/** What comes with a larger construct needs no error of its own where that one is lacking too. */
const PARTS_OF: Readonly<Record<string, readonly string[]>> = {
  array: ["arrays"],
  parenthesisedConditions: ["and", "or", "not"],
  parameters: ["function"],
  return: ["function"],
};

/** Each place that the file's own dialect does not allow is an error. */
export function checkDialect(syntax: Syntax, usage: Usage, reporter: Reporter): void {
  const { dialect } = syntax;
  if (!dialect.traits.sharesGrammar) return;
  const departures = departuresFrom(dialect, usage);
  const lacks = (key: string | undefined) => departures.some((each) => keyOf(each) === key);
  for (const departure of departures.filter((each) => !PARTS_OF[keyOf(each)]?.some(lacks))) {
    for (const { code, message, fixes, ...span } of objectionsTo(departure, dialect, syntax, usage))
      reporter.error(code, span, message, { fixes });
  }
  const { procedureDepth } = dialect.limits;
  const tooDeep = procedureDepth === undefined ? undefined : usage.nestedProcedures[procedureDepth];
  if (tooDeep)
    reporter.error(Code.TooDeep, tooDeep, `${dialect.name} nests procedures at most ${procedureDepth} deep.`);
}

/** Under `auto`: points out what runs here, though the user's own compiler may refuse it. */
export function noteDepartures(syntax: Syntax, usage: Usage, nearest: Dialect, reporter: Reporter): void {
  if (CLASSIC_PRESETS.includes(nearest)) warnOfMix(syntax, usage, nearest, reporter);
  else noteAdditions(syntax, usage, reporter);
}

/** A mix that no course has still runs, but the student's own compiler would refuse it. Each kind of departure is one warning. */
function warnOfMix(syntax: Syntax, usage: Usage, nearest: Dialect, reporter: Reporter): void {
  const isCase = (each: Departure) => each.kind === "spelling" && spells(nearest, each.role, each.text.toLowerCase());
  const departures = departuresFrom(nearest, usage);
  for (const kind of [departures.filter(isCase), ...departures.filter((each) => !isCase(each)).map((each) => [each])]) {
    const objections = kind.flatMap((each) => objectionsTo(each, nearest, syntax, usage, Number.POSITIVE_INFINITY));
    const [first] = objections.sort((a, b) => a.start - b.start);
    if (!first) continue;
    const title = `${first.fixes?.[0]?.title}${objections.length > 1 ? `, and likewise in ${objections.length - 1} more` : ""}`;
    const edits = objections.flatMap(({ fixes }) => fixes?.[0]?.edits ?? []);
    const details = objections.every(({ fixes }) => fixes) ? { fixes: [{ title, edits }] } : undefined;
    const message = `${first.message} That is the nearest dialect, as no course's has this file's mix of spellings.`;
    reporter.warn(first.code === Code.CloserExpected ? first.code : Code.MixedSpellings, first, message, details);
  }
  warnOfLoneBecomes(syntax, usage, nearest, reporter);
}

/** These come only with a family's own kind of declaration, so a file that has them is not a classic one gone astray. */
const FAMILY_TRAITS =
  /^(?:function|forward|references|semicolonParameters|optionalPeriod|optionalSemicolon|writeChar|writeStr)$/;

/** In a file that is otherwise classic, the first use of each addition is pointed out. */
function noteAdditions(syntax: Syntax, usage: Usage, reporter: Reporter): void {
  const all = additionsIn(usage);
  const additions = all.filter((each) => !all.some((other) => PARTS_OF[keyOf(each)]?.includes(keyOf(other))));
  if (additions.some((each) => FAMILY_TRAITS.test(keyOf(each))) && familyOf(usage)) return;
  // The file's own spellings word the rewrites.
  const spellings = { ...syntax.dialect.spellings, ...Object.fromEntries(ADDED_ROLES.map((role) => [role, []])) };
  const classic = { ...CLASSIC, name: "Classic PL/0", spellings };
  const firsts = new Map<string, Objection>();
  for (const addition of additions) {
    const dialect =
      addition.kind === "spelling" && !isAddedRole(addition.role)
        ? { ...classic, spellings: CLASSIC.spellings }
        : classic;
    const [first] = objectionsTo(addition, dialect, syntax, usage, 1);
    if (first && first.start < (firsts.get(keyOf(addition))?.start ?? Infinity)) firsts.set(keyOf(addition), first);
  }
  for (const first of firsts.values()) {
    const message = `${first.message.replace(/(?<=\.) [A-Z].*/, "")} It runs here, but your own compiler may refuse it.`;
    reporter.report("info", Code.Addition, first, message, { fixes: first.fixes });
  }
}

/** `const a := 1` fits a preset, but is more often the classic slip, unless something else points to that preset. */
function warnOfLoneBecomes(
  { tokens, programLength }: Syntax,
  usage: Usage,
  nearest: Dialect,
  reporter: Reporter,
): void {
  const texts = [...usage.spellings.values()].flatMap((counts) => [...counts.keys()]);
  const isMarked =
    usage.commentMarks.has("//") ||
    usage.spellings.get("becomes")?.has("=") ||
    texts.some((text) => /^(?:==|!=|%|elihw)$/.test(text));
  if (isMarked || !usage.spellings.get("defines")?.has(":=") || !spells(nearest, "defines", ":=")) return;
  for (let index = 0; index < programLength; index++) {
    if (tokens.role(index) !== "defines" || tokens.text(index) !== ":=") continue;
    const details = fix("Replace with '='", replace(tokens.span(index), "="));
    reporter.warn(
      Code.ConstantUsesBecomes,
      tokens.span(index),
      "In most dialects a constant is declared with '=', not with ':='.",
      details,
    );
  }
}
