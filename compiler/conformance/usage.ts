// All that a program uses on which dialects differ.
import type { Span } from "../../text/spans";
import { type Dialect, has, isAddedRole, isParticle, isSpelled, type SpelledRole, spells } from "../dialects/dialect";
import { CLASSIC, CLASSIC_PRESETS, EXTENDED, FAMILY_PRESETS, PL0_PRESETS } from "../dialects/presets";
import type { Uses } from "../syntax/cursor";
import type { Syntax } from "../syntax/parse";
import type { Block } from "../syntax/tree";

export type Construct = Parameters<Uses["get"]>[0] | "repeatedSections" | "unorderedSections";

export interface Usage {
  /** For each role, how often each spelling is used, in order of first use. */
  readonly spellings: ReadonlyMap<SpelledRole, ReadonlyMap<string, number>>;
  readonly commentMarks: ReadonlySet<string>;
  readonly constructs: ReadonlyMap<Construct, readonly Span[]>;
  /** The first procedure at each depth, from 1. */
  readonly nestedProcedures: readonly Span[];
}

/** One way in which a program departs from a dialect, however often. */
export type Departure =
  | { readonly kind: "spelling"; readonly role: SpelledRole; readonly text: string; readonly count: number }
  | { readonly kind: "comment"; readonly text: string; readonly count: number }
  | { readonly kind: "construct"; readonly construct: Construct; readonly count: number };

export const SECTION_RANKS = { const: 0, var: 1, forward: 2, procedure: 2 };

export function usageOf({ tokens, programLength, uses, tree }: Syntax): Usage {
  const spellings = new Map<SpelledRole, Map<string, number>>();
  for (const [{ role, text }, count] of tokens.census(programLength)) {
    if (!isSpelled(role)) continue;
    const counts = spellings.get(role) ?? new Map<string, number>();
    spellings.set(role, counts.set(text, count + (counts.get(text) ?? 0)));
  }
  const commentMarks = new Set<string>();
  for (const { start, open } of tokens.comments) if (start < tokens.start(programLength)) commentMarks.add(open);

  const constructs = new Map<Construct, Span[]>(uses);
  const nestedProcedures: Span[] = [];
  const visit = ({ declarations, body }: Block, depth: number) => {
    let latest = -1;
    for (const node of declarations) {
      const rank = SECTION_RANKS[node.kind];
      const keyword = () => tokens.span(tokens.indexFrom(node.start));
      const construct =
        rank < latest
          ? "unorderedSections"
          : rank === latest && rank < SECTION_RANKS.procedure
            ? "repeatedSections"
            : undefined;
      // Each type has a section of its own.
      const isForType = construct === "repeatedSections" && node.kind === "var" && node.opener;
      if (construct && !isForType && node.start < body.start)
        constructs
          .set(construct, constructs.get(construct) ?? [])
          .get(construct)
          ?.push(keyword());
      latest = Math.max(latest, rank);
      if (node.kind !== "procedure") continue;
      nestedProcedures[depth] ??= keyword();
      visit(node.block, depth + 1);
    }
  };
  visit(tree, 0);
  return { spellings, commentMarks, constructs, nestedProcedures };
}

export function departuresFrom(dialect: Dialect, { spellings, commentMarks, constructs }: Usage): Departure[] {
  const opens = [...dialect.comments.line, ...dialect.comments.block.map(([open]) => open)];
  const departures: Departure[] = [];
  for (const [role, texts] of spellings) {
    // The `repeat` stands for its `until` too.
    if ((role === "until" && !has(dialect, role)) || isParticle(role)) continue;
    for (const [text, count] of texts)
      if (!spells(dialect, role, text)) departures.push({ kind: "spelling", role, text, count });
  }
  for (const text of commentMarks) if (!opens.includes(text)) departures.push({ kind: "comment", text, count: 1 });
  for (const [construct, { length }] of constructs)
    if (!allows(dialect, construct)) departures.push({ kind: "construct", construct, count: length });
  return departures;
}

export const keyOf = (each: Departure): string =>
  each.kind === "construct" ? each.construct : each.kind === "spelling" ? each.role : "";

const PARTS_OF: Readonly<Record<string, readonly string[]>> = {
  array: ["arrays"],
  parenthesisedConditions: ["and", "or", "not", "bareBodies"],
  forClauses: ["for"],
  parameters: ["function"],
  return: ["function"],
};

/** What comes with a larger construct needs no message of its own where that one has one. */
export const withoutParts = (all: readonly Departure[]): Departure[] =>
  all.filter((each) => !all.some((other) => PARTS_OF[keyOf(each)]?.includes(keyOf(other))));

/** Names a departure, in whatever case it is written. */
export const traitOf = (each: Departure): string =>
  each.kind === "construct"
    ? each.construct
    : each.kind === "spelling"
      ? spellingTrait(each.role, each.text)
      : each.text;

const spellingTrait = (role: SpelledRole, text: string): string => `${role} ${text.toLowerCase()}`;

/** What a program would use if it lacked some traits. */
export function without(usage: Usage, traits: readonly string[]): Usage {
  const kept = (role: SpelledRole, texts: ReadonlyMap<string, number>) =>
    new Map([...texts].filter(([text]) => !traits.includes(spellingTrait(role, text))));
  return {
    ...usage,
    spellings: new Map([...usage.spellings].map(([role, texts]) => [role, kept(role, texts)])),
    constructs: new Map([...usage.constructs].filter(([construct]) => !traits.includes(construct))),
  };
}

function allows(dialect: Dialect, construct: Construct): boolean {
  const { rules } = dialect;
  if (construct === "unorderedSections") return rules.sections === "any";
  if (construct === "repeatedSections") return rules.sections !== "once";
  if (construct === "openIf" || construct === "openWhile")
    return rules.optionalClosers || !has(dialect, construct === "openIf" ? "fi" : "elihw");
  // Where the dialect lacks the keyword too, that is the departure.
  if (construct === "semicolonBeforeElse") return rules[construct] || !has(dialect, "else");
  return rules[construct] || (construct === "statementLists" && !has(dialect, "fi"));
}

/** What a program has that no classic dialect does. */
export const additionsIn = (usage: Usage): Departure[] => departuresFrom(CLASSIC, usage).filter(isAddition);

/** `=`, `:=` and `then` in their rarer roles are classic, though not in the mix that needs no evidence. */
const isAddition = (departure: Departure): boolean =>
  departure.kind === "construct" ||
  (departure.kind === "spelling" &&
    !CLASSIC_PRESETS.some((preset) => spells(preset, departure.role, departure.text.toLowerCase())) &&
    (isAddedRole(departure.role) ||
      FAMILY_PRESETS.concat(EXTENDED).some((preset) => spells(preset, departure.role, departure.text))));

/** The family that has all that a program uses, if it uses more than the classic dialects have. */
export const familyOf = (usage: Usage): Dialect | undefined =>
  FAMILY_PRESETS.find((preset) => departuresFrom(preset, usage).length === 0);

/** The preset that a program departs from in the fewest ways. */
export const nearestPreset = (usage: Usage): Dialect =>
  additionsIn(usage).length > 0 ? (familyOf(usage) ?? EXTENDED) : nearestClassicPreset(usage);

/** The first preset that has all that a program uses. */
export const fittingPreset = (usage: Usage): Dialect | undefined =>
  PL0_PRESETS.find((preset) => departuresFrom(preset, usage).length === 0);

export function nearestClassicPreset(usage: Usage): Dialect {
  const distanceTo = (preset: Dialect) =>
    departuresFrom(preset, usage).reduce((sum, departure) => {
      const isOnlyCase = departure.kind === "spelling" && spells(preset, departure.role, departure.text.toLowerCase());
      // Whether a file with some `fi` belongs to a dialect with it goes by the majority of its `if`.
      const isAboutFi =
        departure.kind === "spelling"
          ? departure.role === "fi"
          : departure.kind === "construct" && departure.construct === "openIf";
      return sum + (isOnlyCase ? 0.4 : 1) + (isAboutFi ? Math.min(departure.count, 200) / 10_000 : 0);
    }, 0);
  return CLASSIC_PRESETS.map((preset) => ({ preset, distance: distanceTo(preset) })).reduce((best, next) =>
    next.distance < best.distance ? next : best,
  ).preset;
}
