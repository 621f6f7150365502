// Gets to know a lexer: which spellings are tokens for it, and what it prints for each.
import { has, KEYWORD_ROLES, OPERATOR_ROLES, type SpelledRole } from "../../compiler";
import { Op } from "../../machine/instructions";
import { lexerDrafts } from "../programs/feature-programs";
import { lexicalMistakes } from "../programs/mistakes";
import { LexerStage } from "../stages/lexer";
import { printingOnlyWrites, printingSomething, type Target } from "../target";
import { learnLexer, NAME } from "../tools/lexer-controls";
import { complains, WORD } from "../tools/refusal";
import { controlDrafts, describeTool, learnFromErrors } from "../tools/source-tool";
import type { TimedTool } from "../tools/timed-tool";
import { type Template, TokenReader } from "../tools/token-rows";
import { describePlace, STDOUT } from "../tools/tool";
import { Unreadable } from "../tools/unreadable";
import { given as withAnswer } from "./dialect";
import { type Assumed, type Given, type Knowledge, unread } from "./knowledge";
import { dialectNote, namesNote } from "./notes";
import type { Answer } from "./questions";
import { judgeKinds } from "./token-kinds";
import { Vocabulary } from "./vocabulary";

/** The spellings that are tried, the likeliest first. A role that is not here has only the usual one. */
// biome-ignore format: a table
const SPELLINGS: Partial<Record<SpelledRole, readonly string[]>> = {
  var: ["var", "int"], read: ["read", "in", "?"], write: ["write", "out", "print", "!"], notEqual: ["<>", "!=", "#"],
  equal: ["==", "="], becomes: [":=", "="], lessEqual: ["<=", "["], greaterEqual: [">=", "]"], modulo: ["mod", "%"],
  fi: ["fi"], even: ["even"], repeat: ["repeat"], until: ["until"], skip: ["skip"],
};
const OPTIONAL: readonly SpelledRole[] = ["else", "odd", "even", "modulo", "fi", "repeat", "until", "skip"];

const LONG_SIGNS = ["notEqual", "lessEqual", "greaterEqual"] as const;

/** A lexer that knows no word of a group is for a language without that feature. One that knows only some has a bug. */
// biome-ignore format: a table
const GROUPS: Readonly<Record<string, readonly SpelledRole[]>> = {
  procedure: ["procedure", "call"], if: ["if", "then"], while: ["while", "do"], const: ["const"], read: ["read"], write: ["write"],
  ...Object.fromEntries(LONG_SIGNS.map((role) => [role, [...LONG_SIGNS]])),
};
/** No program can do without these. A lexer that knows no word of such a group is for a language in which they are names. */
const FRAMES: readonly (readonly SpelledRole[])[] = [
  ["var", "begin", "end"],
  ["begin", "end"],
];
const BLOCK_COMMENTS = [
  ["/*", "*/"],
  ["(*", "*)"],
  ["{", "}"],
] as const;

export async function probeLexer(tool: TimedTool, assumed: Assumed, given: Given): Promise<Knowledge> {
  const found = await learnLexer(tool, given);
  if (found instanceof Unreadable) return unread("lexer", found, assumed.target);
  const { controls, layout } = found;
  tool.startStep();
  const vocabulary = new Vocabulary(controls, layout);
  const start = printingOnlyWrites(assumed.target);
  const language = assumed.isDialectPinned
    ? await pinnedLanguage(start, vocabulary)
    : await probedLanguage(start, vocabulary);
  const target = printingSomething(language);

  const tokens = await vocabulary.tokensOf(target);
  const templates = new Map<string, Template>(tokens.map(({ key, template }) => [key, template]));
  const frames = FRAMES.map((roles) => roles.flatMap((role) => target.dialect.spellings[role]));
  const unknown = assumed.isDialectPinned ? [] : frames.find((words) => !words.some((word) => templates.has(word)));
  for (const word of unknown ?? []) templates.set(word, templates.get(NAME) as Template);
  const reader = new TokenReader(layout, templates.values());
  const names = await controls.of(layout, NAME);
  const afterNames = reader.read(names.run, names.source);
  const spareAtEnd = afterNames.length - 1 - afterNames.findLastIndex(({ template }) => template);

  const wrong = [..."@$`"].map((stray) => `var x;\nbegin\n  x := 1 ${stray} 2\nend.\n`);
  const { learned } = await learnFromErrors({ tool, call: controls.call }, target, {
    valid: controlDrafts().valid,
    wrong,
  });
  const usualWords = [
    ...learned.refusal.usualWords,
    ...[...templates.values()].flatMap((each) => `${each}`.match(WORD) ?? []),
  ];
  const lexer = {
    tool,
    call: controls.call,
    refusal: { ...learned.refusal, usualWords, isLenient: false, successLine: undefined, needsSuccessLine: false },
  };
  const kinds = judgeKinds(tokens, assumed.isMachinePinned ? assumed.target.model : undefined);
  const goesOnToParse = complains({ ...names, result: undefined });
  const stage = new LexerStage({ ...lexer, reader, templates, spareAtEnd, goesOnToParse, wrongKinds: kinds.wrong });
  const errors = lexicalMistakes(target);
  const shape = layout.linesEach > 0 ? "table" : "list";
  const [habits] = describeTool(
    "lexer",
    lexer,
    layout.place === STDOUT
      ? `prints a ${shape} of tokens`
      : `leaves a ${shape} of tokens in ${describePlace(layout.place)}`,
  );
  return {
    learned: [{ name: "lexer", stage, target, drafts: lexerDrafts(target), mistakes: errors, gaps: [], crashes: [] }],
    notes: [dialectNote(target, assumed), `${habits} ${kinds.note}`, ...namesNote(unknown)],
    probed: { dialect: !assumed.isDialectPinned, machine: false },
  };
}

/** Even a pinned dialect has words that its courses leave out, where the machine has no instruction for them. */
async function pinnedLanguage(target: Target, vocabulary: Vocabulary): Promise<Target> {
  let language = target;
  for (const [role, op] of [
    ["odd", Op.Odd],
    ["even", Op.Even],
    ["modulo", Op.Modulo],
  ] as const) {
    const [spelling] = target.dialect.spellings[role];
    const isOpen = !target.model.encodings.has(op) || has(target.dialect, "even");
    if (spelling && isOpen && !(await vocabulary.templateOf(spelling)))
      language = withAnswer(language, { spellings: { [role]: [] } });
  }
  return language;
}

async function probedLanguage(start: Target, vocabulary: Vocabulary): Promise<Target> {
  const knowsAny = async (texts: readonly string[]) =>
    (await Promise.all(texts.map((text) => vocabulary.templateOf(text)))).some(Boolean);
  const isCapitals = !(await knowsAny(["begin", "if", "while"])) && (await knowsAny(["BEGIN", "IF", "WHILE"]));
  const roles = [...KEYWORD_ROLES, ...OPERATOR_ROLES].filter((role) => role !== "defines");
  const known = new Map<SpelledRole, string>();
  const learnRole = async (role: SpelledRole) => {
    for (const each of SPELLINGS[role] ?? start.dialect.spellings[role]) {
      const text = isCapitals ? each.toUpperCase() : each;
      if (await vocabulary.templateOf(text)) return void known.set(role, text);
    }
  };
  await Promise.all(roles.map(learnRole));
  // With no `==`, a `=` compares, and a lexer without `:=` has a bug, unless it has no long sign at all.
  if (known.get("becomes") === known.get("equal") && LONG_SIGNS.some((role) => known.has(role)))
    known.delete("becomes");
  // Some courses write `if c ? a : b`.
  if (!known.has("then") && known.get("read") !== "?" && (await knowsAny(["?"]))) {
    known.set("then", "?");
    if (await knowsAny([":"])) known.set("else", ":");
  }
  if (!known.has("until")) known.delete("repeat");

  const spellings = roles.flatMap((role) =>
    known.has(role) ? [[role, [known.get(role)]]] : OPTIONAL.includes(role) ? [[role, []]] : [],
  );
  const defines = (await vocabulary.templateOf("=")) ? "=" : ":=";
  // A `#` does not show that the language has long signs.
  const showsGroup = (role: SpelledRole, feature: string) =>
    known.has(role) && (role === feature || known.get(role) !== "#");
  // No language that has `:=` does without a sign for 'not equal'.
  const isRequired = (feature: string) => feature === "notEqual" && known.get("becomes") === ":=";
  const lacks = Object.keys(GROUPS).filter(
    (feature) => !isRequired(feature) && !GROUPS[feature]?.some((role) => showsGroup(role, feature)),
  );
  const passing = async <Item>(items: readonly Item[], text: (item: Item) => string) => {
    const results = await Promise.all(items.map((item) => vocabulary.valuesIn(`qa+ ${text(item)} qb`)));
    return items.filter((_, at) => results[at]?.length === 2);
  };
  const comments = {
    block: await passing(BLOCK_COMMENTS, ([open, close]) => `${open} qc+qd ${close}`),
    line: await passing(["//", "#"], (mark) => `${mark} qc+qd \n`),
  };
  // What is refused is a limit of the language. What is changed in silence is a bug.
  const takes = async (text: string) => (await vocabulary.valuesIn(text)).length > 0;
  const [block] = comments.block;
  const endsWithLine = block?.[0] === "{" && (await passing([block], () => "{ qc\nqd }")).length === 0;
  const answers: (Answer | false)[] = [
    {
      spellings: { begin: [isCapitals ? "BEGIN" : "begin"], ...Object.fromEntries(spellings), defines: [defines] },
      comments,
      lacks,
    },
    (await takes("9")) && !(await takes("99999")) && { lacks: [(await takes("9999")) ? "five digits" : "four digits"] },
    !(await takes("abcdefghij")) && { lacks: ["long name"] },
    endsWithLine && { lacks: ["long comment"] },
    !(await takes("qA")) && { lacks: ["capital letter"] },
  ];
  return answers.filter((answer) => answer !== false).reduce(withAnswer, start);
}
