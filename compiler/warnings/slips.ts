// A slip is a habit that `auto` has excused, though nothing else in the file suggests a course that allows it.
import type { Span } from "../../text/spans";
import { fixOfAll, spansOf } from "../conformance/departures";
import {
  additionsIn,
  type Departure,
  departuresFrom,
  nearestClassicPreset,
  traitOf,
  type Usage,
  without,
  withoutParts,
} from "../conformance/usage";
import { Code } from "../diagnostics/codes";
import { type Details, type Diagnostic, isError, type Reporter } from "../diagnostics/reporter";
import { CLASSIC_PRESETS, COMMON } from "../dialects/presets";
import { precedesStatement } from "../scanner/roles";
import type { Tokens } from "../scanner/tokens";
import type { ResolvedProgram } from "../semantics/resolver";
import { HABITS, type Habit, MAX_PLACES, WIDESPREAD } from "./habits";

/** A missing `fi` or `elihw` has a warning of its own, and is no evidence against the course that has them. */
const UNCLOSED = ["openIf", "openWhile"];

export function findSlips(program: ResolvedProgram, usage: Usage): Departure[] {
  const traits = departuresFrom(CLASSIC_PRESETS[0] ?? COMMON, usage);
  const habits = traits.filter((each) => habitOf(each) && (habitOf(each)?.applies?.(program) ?? true));
  if (habits.length === 0) return [];
  // Someone who knows C brings many of its ways at once, so one of them is no evidence for another.
  const isFromC = (each: Departure) =>
    habits.includes(each) ? !habitOf(each)?.isHomegrown : WIDESPREAD.has(traitOf(each));

  const added = new Set(additionsIn(usage).map(traitOf));
  const additions = traits.filter((each) => added.has(traitOf(each)) && !habits.includes(each));
  const omissions = habits.reduce((sum, each) => sum + (habitOf(each)?.isOmission ? each.count : 0), 0);
  const isUnlikely = ({ isRare, isOmission }: Partial<Habit> = {}) => isRare || (isOmission && omissions < 2);
  const suggestsLargerLanguage = (habit: Departure) =>
    !isUnlikely(habitOf(habit)) && additions.some((each) => added.has(traitOf(habit)) || !isFromC(each));

  // A syntax error can change which preset is nearest, so then the evidence for any of them counts.
  const courses = program.diagnostics.some(isError)
    ? CLASSIC_PRESETS
    : [nearestClassicPreset(without(usage, UNCLOSED))];
  const evidence = courses.map((course) => {
    const foreign = new Set(departuresFrom(course, usage).map(traitOf));
    return traits.filter((each) => !foreign.has(traitOf(each)));
  });
  const suggestsCourse = (habit: Departure) =>
    evidence.some(
      (own) => own.includes(habit) && own.some((each) => each !== habit && !(isFromC(each) && isFromC(habit))),
    );

  return habits.filter((habit) => !suggestsLargerLanguage(habit) && !suggestsCourse(habit));
}

const habitOf = (departure: Departure): Habit | undefined => HABITS[traitOf(departure)];

/** Each kind of slip is one warning, whose fix is for the whole file. */
export function warnOfSlips(
  program: ResolvedProgram,
  usage: Usage,
  slips: readonly Departure[],
  reporter: Reporter,
): void {
  const errors = program.diagnostics.filter(isError);
  // The evidence may be in the part that was not read, or be a misspelt `fi`.
  const hidesEvidence = ({ code }: Diagnostic) => code === Code.UnclosedComment || code === Code.CloserExpected;
  if (!program.isWhole || errors.some(hidesEvidence)) return;
  const wholes = withoutParts(slips);
  for (const [trait, habit] of Object.entries(HABITS)) {
    const spellings = wholes.filter((each) => traitOf(each) === trait);
    if (spellings.length === 0) continue;
    const places = placesOf(habit, spellings, program, usage).sort((a, b) => a.start - b.start);
    const sure = places.filter((place) => !isInDoubt(place, errors, program.tokens));
    const [first] = sure;
    if (!first) continue;
    const message = `${habit.message} Your own compiler may refuse this.`;
    reporter.warn(habit.code ?? Code.ExcusedHabit, first, message, first.fixes && fixOfAll(sure));
  }
}

function placesOf(habit: Habit, spellings: Departure[], program: ResolvedProgram, usage: Usage): (Span & Details)[] {
  if (habit.places) return habit.places(program);
  const { dialect, tokens, tree } = program;
  return spellings
    .flatMap((each) => spansOf(each, program, usage, MAX_PLACES))
    .map((span) => ({
      ...span,
      ...habit.rewrite?.({ dialect, tokens, tree, span, index: tokens.indexFrom(span.start) }),
    }));
}

/** A statement that only lacks the word after it was still read as it was meant. */
const LACKS_NEXT_WORD: ReadonlySet<Code> = new Set([
  Code.SemicolonExpected,
  Code.ThenExpected,
  Code.DoExpected,
  Code.EndExpected,
  Code.PeriodExpected,
]);

/** Whether a syntax error in the same statement and line leaves the reading of a place a guess. */
function isInDoubt(place: Span, errors: readonly Diagnostic[], tokens: Tokens): boolean {
  if (errors.length === 0) return false;
  const startsAfresh = (index: number) => precedesStatement(tokens.role(index - 1)) || tokens.startsLine(index);
  let [first, next] = [tokens.indexFrom(place.start), tokens.indexFrom(place.end)];
  while (!startsAfresh(first)) first--;
  while (!startsAfresh(next)) next++;
  const [from, to] = [tokens.start(first), tokens.end(next - 1)];
  return errors.some(
    ({ start, end, code }) => start < to && end > from && !(start > place.start && LACKS_NEXT_WORD.has(code)),
  );
}
