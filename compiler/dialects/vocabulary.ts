import { isAt } from "../../text/spans";
import { type Dialect, isAddedRole, isParticle, isWord, SPELLED_ROLES, type SpelledRole } from "./dialect";
import { AUTO, MIXING_PRESETS } from "./presets";

export interface Keyword {
  readonly role: SpelledRole;
  /** Another dialect's spelling, recognised so that the error can name the right one. */
  readonly foreign: boolean;
  /** Yields to a declaration of the same word. */
  readonly soft: boolean;
}

/** A run of punctuation: an operator, the start of a comment or, as `#` can be, both. */
export interface Mark {
  readonly text: string;
  operator?: { readonly role: SpelledRole; readonly foreign: boolean };
  /** A line comment has nothing to close it. */
  comment?: { readonly close: string | undefined; readonly foreign: boolean };
}

const vocabularies = new WeakMap<Dialect, Vocabulary>();

const KEYWORD_LIKE = SPELLED_ROLES.filter((role) => !isParticle(role));

const wordsOf = ({ spellings }: Dialect): string[] => KEYWORD_LIKE.flatMap((role) => spellings[role]);

/** The keywords of `auto` that some preset lets a program declare. */
const OPTIONAL = new Set(
  MIXING_PRESETS.map(wordsOf).flatMap((own) => wordsOf(AUTO).filter((word) => !own.includes(word))),
);

/** A dialect's spellings, and the other dialects' too, arranged for the lexer. */
export class Vocabulary {
  private readonly words = new Map<string, { text: string; role: SpelledRole; foreign: boolean }>();
  /** By the low bits of the first character, the longest first. */
  private readonly marks: (Mark[] | undefined)[] = Array.from({ length: 128 }, () => undefined);

  static of(dialect: Dialect): Vocabulary {
    const vocabulary = vocabularies.get(dialect) ?? new Vocabulary(dialect);
    vocabularies.set(dialect, vocabulary);
    return vocabulary;
  }

  private constructor(private readonly dialect: Dialect) {
    this.learn(dialect, false);
    if (dialect !== AUTO) this.learn(AUTO, !dialect.isOpen);
    for (const marks of this.marks) marks?.sort((a, b) => b.text.length - a.text.length);
  }

  keyword(word: string): Keyword | undefined {
    const known = this.words.get(word.toLowerCase());
    if (!known) return undefined;
    const { isOpen, rules } = this.dialect;
    // With `call writei(x)`, a further word for input or output is a procedure's name, which a program may take.
    const isRoutine = rules.callIo && (known.role === "read" || known.role === "write") && known.text !== known.role;
    const isAdded = isAddedRole(known.role) || isRoutine;
    const exact = word === known.text;
    const foreign = known.foreign || !(exact || isOpen || rules.ignoreCase);
    const soft = isAdded || (isOpen ? !exact || OPTIONAL.has(word) : foreign);
    return { role: known.role, foreign, soft };
  }

  /** The longest mark at an offset. */
  markAt(text: string, offset: number): Mark | undefined {
    const candidates = this.marks[text.charCodeAt(offset) % 128];
    if (!candidates) return undefined;
    for (const mark of candidates) if (isAt(text, offset, mark.text)) return mark;
    return undefined;
  }

  private learn({ spellings, comments }: Dialect, foreign: boolean): void {
    for (const role of KEYWORD_LIKE) {
      for (const text of spellings[role]) {
        if (!isWord(text)) this.mark(text).operator ??= { role, foreign };
        else if (!this.words.has(text.toLowerCase())) this.words.set(text.toLowerCase(), { text, role, foreign });
      }
    }
    for (const open of comments.line) this.mark(open).comment ??= { close: undefined, foreign };
    for (const [open, close] of comments.block) this.mark(open).comment ??= { close, foreign };
  }

  private mark(text: string): Mark {
    const marks = this.marks[text.charCodeAt(0) % 128] ?? [];
    this.marks[text.charCodeAt(0) % 128] = marks;
    const known = marks.find((mark) => mark.text === text);
    if (known) return known;
    const mark = { text, operator: undefined, comment: undefined };
    marks.push(mark);
    return mark;
  }
}
