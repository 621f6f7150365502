/** Codes 1 to 29 are the numbers of Dunson's table. Scripts rely on all of them: never renumber. */
export enum Code {
  ConstantUsesBecomes = 1,
  NumberExpected = 2,
  ConstantNeedsEquals = 3,
  NameExpected = 4,
  SeparatorExpected = 5,
  BadSymbolAfterProcedure = 6,
  StatementExpected = 7,
  BadSymbolAfterBlock = 8,
  PeriodExpected = 9,
  SemicolonExpected = 10,
  Undeclared = 11,
  NotAssignable = 12,
  BecomesExpected = 13,
  CallNeedsName = 14,
  NotCallable = 15,
  ThenExpected = 16,
  EndExpected = 17,
  DoExpected = 18,
  BadSymbolAfterStatement = 19,
  ComparisonExpected = 20,
  ProcedureAsValue = 21,
  RightParenExpected = 22,
  OperandExpected = 23,
  ExpressionExpected = 24,
  NumberTooLarge = 25,
  WriteNeedsExpression = 26,
  ReadNeedsName = 27,
  Duplicate = 28,
  DuplicateConstant = 29,

  InvalidCharacter = 100,
  PastedCharacter = 101,
  UnclosedComment = 102,
  NameStartsWithDigit = 103,
  NameTooLong = 104,
  ForeignSpelling = 105,
  NotInDialect = 106,
  SemicolonBeforeElse = 107,
  MisplacedDeclaration = 108,
  CloserExpected = 109,
  LeftParenExpected = 110,
  ArgumentCount = 111,
  TooDeep = 112,
  SourceTooLarge = 113,
  TooManyDiagnostics = 114,
  NoResultCell = 115,
  CallExpected = 116,
  ParenthesisedCondition = 117,
  Unmatched = 118,
  ForeignHabit = 119,
  NoInput = 120,

  PExpected = 130,
  PBadVariable = 131,
  PLoopTest = 132,

  BadInstruction = 150,
  BadTarget = 151,
  BadCodeLine = 152,
  UnknownMachine = 153,

  BadConfig = 160,

  Unassigned = 200,
  Unused = 201,
  EndlessLoop = 202,
  EndlessRecursion = 203,
  DivisionByZero = 204,
  Unreachable = 205,
  EmptyBody = 206,
  MissingResult = 207,
  CaseMismatch = 208,
  TrailingText = 209,
  NonZeroLiteral = 210,
  MixedSpellings = 211,
  HiddenCode = 212,
  GluedKeyword = 213,
  AssumedMachine = 214,
}

/** The switches for warnings, as settings and `pl0.json` name them. Errors cannot be switched off. */
export const WARNINGS = {
  unassigned: { codes: [Code.Unassigned], about: "a variable that is read before anything can have assigned it" },
  unused: { codes: [Code.Unused], about: "a name that is never used" },
  endlessLoop: { codes: [Code.EndlessLoop], about: "a loop whose condition nothing in it can change" },
  endlessRecursion: { codes: [Code.EndlessRecursion], about: "a recursion with no way out" },
  divisionByZero: { codes: [Code.DivisionByZero], about: "a division by a constant zero" },
  unreachable: { codes: [Code.Unreachable], about: "code that can never run" },
  emptyBody: { codes: [Code.EmptyBody], about: "a ';' straight after 'do' or 'then', and an empty loop in P" },
  missingResult: { codes: [Code.MissingResult], about: "a used result that a procedure may not return" },
  caseMismatch: { codes: [Code.CaseMismatch], about: "a name that matches its declaration only in another case" },
  trailingText: { codes: [Code.TrailingText], about: "text after the end of the program" },
  nonZeroLiteral: { codes: [Code.NonZeroLiteral], about: "a number other than 0 in P" },
  mixedDialect: {
    codes: [Code.ConstantUsesBecomes, Code.CloserExpected, Code.MixedSpellings, Code.GluedKeyword],
    about: "a mix of spellings that no course's dialect has, and a number that runs into a keyword",
  },
  hiddenCode: { codes: [Code.HiddenCode], about: "a comment that seems to swallow statements" },
} as const satisfies Record<string, { codes: readonly Code[]; about: string }>;

export type WarningName = keyof typeof WARNINGS;
export type WarningSwitches = Readonly<Partial<Record<WarningName, boolean>>>;

export function silencedCodes(switches: WarningSwitches): Set<Code> {
  const off = new Set(Object.entries(switches).flatMap(([name, isOn]) => (isOn === false ? name : [])));
  return new Set(
    Object.entries(WARNINGS).flatMap(([name, { codes }]): readonly Code[] => (off.has(name) ? codes : [])),
  );
}
