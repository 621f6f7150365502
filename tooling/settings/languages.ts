// Most programs are saved as `.txt`, so the text decides more than the name does.
import { LISTING_HEAD, looksLikeCode, readRows } from "../../machine/formats/code-file/rows";

export const LANGUAGES = ["pl0", "plang", "pm0"] as const;
export type Language = (typeof LANGUAGES)[number];

export interface FileFacts {
  /** A path or a URI. */
  readonly location: string;
  readonly text: string;
  readonly languageId?: string | undefined;
}

/** How much of a file is looked at to tell what it is. */
export const SAMPLE_LENGTH = 16 * 1024;
const MNEMONIC = "(?:lit|opr|lod|sto|cal|in[ct]|jm[pc]|jpc|sio|sys|rtn)";
const CODE_LINE = `(?:\\d+[ \\t|:]+)?\\(?(?:\\d+|${MNEMONIC})(?:[ \\t,]+-?\\d+){2,3}[ \\t]*(?:$|[#;/()])`;

function opening(text: string): string {
  const blanked = text.slice(0, SAMPLE_LENGTH).replace(/\/\*[\s\S]*?\*\/|\(\*[\s\S]*?\*\)/g, " ");
  return blanked.replace(/^(?:[\s\u200b]|(?:#|\/\/)[^\r\n]*|\{[^}]*\})+/, "");
}

const opensAsP = (head: string): boolean => /^program\s*\(\s*x\d/i.test(head);

const opensAsPl0 = (head: string): boolean =>
  /^(?:const|var|int|procedure|function|forward|begin|program\s+\w+\s*;)(?!\w)/i.test(head);

const opensAsCode = (head: string): boolean => new RegExp(`^${CODE_LINE}`, "im").exec(head)?.index === 0;

/** What a file is. `prefersP` settles a text that could be either. */
export function languageOf({ location, text, languageId }: FileFacts, prefersP = false): Language {
  const extension = /\.(\w+)$/.exec(location)?.[1]?.toLowerCase();
  const head = opening(text);
  if (languageId === "pm0" || opensAsCode(head)) return "pm0";
  if (opensAsP(head)) return "plang";
  if (opensAsPl0(head)) return "pl0";
  if (languageId === undefined && (extension === "pm0" || extension === "plmc")) return "pm0";
  // A course's compiler may have to leave its error message where the code would be.
  if (languageId === undefined && !hasProgramExtension(location) && /^error\b(?!\s*:=)/i.test(head)) return "pm0";
  if (isListing(text) || hasCodeRows(head, 2)) return "pm0";
  return prefersP || languageId === "plang" || (languageId === undefined && extension === "p") ? "plang" : "pl0";
}

const isListing = (text: string): boolean => LISTING_HEAD.test(text) || /^Generated Machine Code:/m.test(text);

/** Whether, under any heading and between any source lines, most rows are instructions, and the first is one that opens code. */
function hasCodeRows(head: string, atLeast: number): boolean {
  if (!new RegExp(`^[ \\t]*(?:${CODE_LINE}|[67] 0 \\d)`, "im").test(head)) return false;
  const rows = readRows(head);
  const sound = rows.filter(looksLikeCode);
  const opening = rows[0]?.words.map(({ text }) => text).join(" ") ?? "";
  return sound.length >= atLeast && 10 * sound.length >= 9 * rows.length && /^(?:[67]|jmp|in[ct]) 0 \d/i.test(opening);
}

/** A declaration, or a `begin` and the start of a statement. Prose may open with the same words, but not so. */
const CLEAR_OPENING =
  /^(?:(?:var|int|procedure|function|program)\s+\w+\s*[,;([]|const\s+\w+\s*:?=\s*\d|begin\s+(?:write|out|print|if|while|begin|!))/i;

/** The language of a plain-text file that is clearly a program, for the offer to treat it as one. */
export function recognise(text: string): Language | undefined {
  const head = opening(text);
  if (opensAsP(head)) return "plang";
  if (!opensAsPl0(head) && hasCodeRows(head, 3)) return "pm0";
  const isWhole = text.length > SAMPLE_LENGTH || /\bend\s*\./i.test(head);
  const isPascal = /\bwriteln\b|:\s*integer\b/i.test(head);
  return CLEAR_OPENING.test(head) && /\bbegin\b/i.test(head) && isWhole && !isPascal ? "pl0" : undefined;
}

/** The extensions that mean a program without a look inside. */
export const PROGRAM_EXTENSIONS = ["pl0", "plc", "p", "pm0", "plmc"];

export const hasProgramExtension = (name: string): boolean =>
  PROGRAM_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(`.${extension}`));

/** What a search of a folder for programs passes over. */
export const isIgnoredName = (name: string): boolean => /^(?:\.|node_modules$|__MACOSX$)/.test(name);
