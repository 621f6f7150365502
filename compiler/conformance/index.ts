// The grammar takes what any dialect has. This holds a parsed program to one of them.
import { listOf, quote } from "../../text/words";
import { Code } from "../diagnostics/codes";
import type { Diagnostic, Reporter } from "../diagnostics/reporter";
import { ADDED_ROLES, type Dialect, isAddedRole, spells } from "../dialects/dialect";
import { CLASSIC, CLASSIC_PRESETS } from "../dialects/presets";
import type { Syntax } from "../syntax/parse";
import { additionNamed } from "./additions";
import { fixOfAll, type Objection, objectionsTo } from "./departures";
import { additionsIn, type Departure, departuresFrom, familyOf, keyOf, type Usage, withoutParts } from "./usage";

/** Each place that the file's own dialect does not allow is an error. */
export function checkDialect(syntax: Syntax, usage: Usage, reporter: Reporter): void {
  const { dialect } = syntax;
  if (!dialect.traits.sharesGrammar) return;
  for (const departure of withoutParts(departuresFrom(dialect, usage))) {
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
    const details = objections.every(({ fixes }) => fixes) ? fixOfAll(objections) : undefined;
    const message = `${first.message} That is the nearest dialect, as no course's has this file's mix of spellings.`;
    reporter.warn(first.code === Code.CloserExpected ? first.code : Code.MixedSpellings, first, message, details);
  }
}

/** These come only with a family's own kind of declaration, so a file that has them is not a classic one gone astray. */
const FAMILY_TRAITS =
  /^(?:function|forward|references|semicolonParameters|optionalPeriod|optionalSemicolon|writeChar|writeStr)$/;

/** In a file that is otherwise classic, one note lists the additions. Its parts are their first uses. */
function noteAdditions(syntax: Syntax, usage: Usage, reporter: Reporter): void {
  const additions = withoutParts(additionsIn(usage));
  if (additions.some((each) => FAMILY_TRAITS.test(keyOf(each))) && familyOf(usage)) return;
  // The file's own spellings word the rewrites.
  const spellings = { ...syntax.dialect.spellings, ...Object.fromEntries(ADDED_ROLES.map((role) => [role, []])) };
  const classic = { ...CLASSIC, name: "Classic PL/0", spellings };
  const firsts = new Map<string, Objection & { name: string }>();
  for (const addition of additions) {
    const dialect =
      addition.kind === "spelling" && !isAddedRole(addition.role)
        ? { ...classic, spellings: CLASSIC.spellings }
        : classic;
    const key = keyOf(addition);
    const [first] = objectionsTo(addition, dialect, syntax, usage, 1);
    if (!first || first.start > (firsts.get(key)?.start ?? Infinity)) continue;
    const name = additionNamed(key)?.name ?? quote(syntax.tokens.source.slice(first.start, first.end));
    firsts.set(key, { ...first, name });
  }
  const uses = [...firsts.values()].sort((a, b) => a.start - b.start);
  const [first] = uses;
  if (!first) return;
  const parts = uses.map(
    ({ start, end, message, fixes }): Diagnostic => ({
      severity: "info",
      code: Code.Addition,
      start,
      end,
      message,
      fixes,
    }),
  );
  const names = listOf(
    uses.map(({ name }) => name),
    "or",
  );
  const message = `Classic PL/0 has no ${names}. This file runs here, but your own compiler may refuse it.`;
  reporter.report("info", Code.Addition, first, message, { fixes: first.fixes, parts });
}
