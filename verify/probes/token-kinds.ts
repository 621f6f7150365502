// Holds a lexer's own numbers or names for the kinds of tokens against the tables that courses prescribe.
import type { Role } from "../../compiler";
import { MACHINE_NAMES, type Model, modelOf } from "../../machine/models";
import { STEMS } from "../../tooling/listings/token-listing";
import type { WrongKind } from "../stages/wrong-token";
import { commonTo, without } from "../tools/refusal";
import { fixedPartsOf, type Template } from "../tools/token-rows";

export interface KnownToken {
  readonly role: Role;
  /** Its spelling, or the key of names or numbers. */
  readonly key: string;
  readonly template: Template;
}

export interface Kinds {
  readonly note: string;
  /** By key. */
  readonly wrong: ReadonlyMap<string, WrongKind>;
}

interface Table {
  readonly title: string;
  readonly kinds: ReadonlyMap<string, string>;
}

const MOST_SLIPS = 2;
const LEAST_COMPARED = 15;
/** Courses move these from term to term, or add them at the end in any order. */
const MOVABLE = ["odd", "fi", "modulo", "even", "skip"];
const ADDED_TO_WIRTH = ["read", "write", "else"];

/** A course's list for a machine that we have no preset of. */
const FALL_2021 =
  "const var procedure begin end while do if then else call write read name number becomes plus minus times divide " +
  "modulo equal notEqual less lessEqual greater greaterEqual odd leftParen rightParen comma period semicolon";
// biome-ignore format: a table
const WIRTH_NAMES = {
  times: "times", equal: "eql", less: "lss", leftParen: "lparen", rightParen: "rparen",
};

const numbering = (title: string, roles: readonly string[], free: readonly string[]): Table => ({
  title,
  kinds: new Map(roles.flatMap((role, at) => (free.includes(role) ? [] : [[role, `${at + 1}`]]))),
});

function numberTables(pinned: Model | undefined): Table[] {
  const of = ({ name, tokens, family }: Model) =>
    numbering(`the numbers of ${name}`, tokens, [
      ...(pinned ? [] : MOVABLE),
      ...(family === "p-code" ? ADDED_TO_WIRTH : []),
    ]);
  return pinned
    ? [of(pinned)]
    : [
        ...MACHINE_NAMES.map(modelOf).map(of),
        numbering("the numbers of a course of 2021", FALL_2021.split(" "), MOVABLE),
      ];
}

const NAME_TABLES: readonly Table[] = [
  { title: "the usual names", kinds: STEMS },
  { title: "Wirth's names", kinds: new Map([...STEMS, ...Object.entries(WIRTH_NAMES)]) },
];

/** What a template has beside the token's spelling. */
function kindOf({ key, template }: KnownToken): string[] {
  const words = fixedPartsOf(template).filter((part) => /^[\p{L}\p{N}_]/u.test(part));
  const at = words.findIndex((word) => word.toLowerCase() === key.toLowerCase());
  return at < 0 || words.length === 1 ? words : words.toSpliced(at, 1);
}

const stemOf = (word: string): string => word.toLowerCase().replace(/^sym_?|_?sym$/, "");

export function judgeKinds(tokens: readonly KnownToken[], pinned: Model | undefined): Kinds {
  const fits = [
    ...numberTables(pinned).map((table) => fitOf(table, tokens, (words) => words.find((word) => /^\d+$/.test(word)))),
    // Another spelling of a name is no slip. Only the name of another kind is.
    ...NAME_TABLES.map((table) =>
      fitOf(table, tokens, (words) => words.map(stemOf).findLast((stem) => [...table.kinds.values()].includes(stem))),
    ),
  ].filter(({ compared, wrong }) => compared >= LEAST_COMPARED && wrong.size <= MOST_SLIPS);
  const [best] = fits.sort((a, b) => a.wrong.size - b.wrong.size);
  if (!best)
    return {
      note: "Its kinds of tokens fit no course's table that we know, so they are taken as they are.",
      wrong: sharedKinds(tokens),
    };
  const but = best.wrong.size > 0 ? `, but for ${best.wrong.size}` : "";
  return {
    note: `Its kinds of tokens have ${best.title}${but}.`,
    wrong: new Map([...sharedKinds(tokens), ...best.wrong]),
  };
}

function fitOf({ title, kinds }: Table, tokens: readonly KnownToken[], pick: (words: string[]) => string | undefined) {
  const pairs = tokens.flatMap((token) => {
    const [expected, actual] = [kinds.get(token.role), pick(kindOf(token))];
    return expected && actual ? { key: token.key, expected, actual } : [];
  });
  const slips = pairs.filter(({ expected, actual }) => expected !== actual);
  const why = `Its other ${pairs.length - slips.length} kinds have ${title}.`;
  return { title, compared: pairs.length, wrong: new Map(slips.map(({ key, ...slip }) => [key, { ...slip, why }])) };
}

/** Lexers often give one kind to both of these. */
const PAIRS = [
  "plus minus",
  "times divide",
  "leftParen rightParen",
  "equal notEqual",
  "equal becomes",
  "divide modulo",
  "odd even",
];

/** Where the kind is all that tells tokens apart, two with one kind are a slip. A lexer with classes of tokens has many such. */
function sharedKinds(tokens: readonly KnownToken[]): Map<string, WrongKind> {
  const labels = commonTo(tokens.map(kindOf));
  const kinds = tokens.map((token) => ({ ...token, kind: without(kindOf(token), labels).join(" ") }));
  const twinsOf = (token: (typeof kinds)[number]) =>
    kinds.filter(({ kind, role }) => kind === token.kind && role !== token.role);
  const shared = kinds.filter((token) => twinsOf(token).length > 0);
  const slips = (shared.length > 2 * MOST_SLIPS ? [] : shared).flatMap((token) => {
    const [twin, third] = twinsOf(token);
    const isLater = twin && kinds.indexOf(twin) < kinds.indexOf(token);
    if (!isLater || third || PAIRS.includes(`${twin.role} ${token.role}`)) return [];
    const why = `That is also the kind of ${twin.key.includes(" ") ? twin.key : `'${twin.key}'`}, and the other tokens each have their own.`;
    return [[token.key, { expected: "a kind of its own", actual: token.kind, why }] as const];
  });
  return new Map(slips);
}
