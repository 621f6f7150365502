// Whether two refusals have the same message. Its words are a failure's `mark`.
import type { Failure } from "../stages/stage";

/** A message may quote a token that has gone, so most of its words will do. */
export function keepsMark({ mark = [] }: Failure, { mark: wanted = [] }: Failure): boolean {
  return 3 * wanted.filter((word) => mark.includes(word)).length >= 2 * wanted.length;
}

/** Words that change from run to run, such as the name of a temporary file, are no part of the message. */
export const withSharedMark = (failure: Failure, { mark = [] }: Failure): Failure => ({
  ...failure,
  mark: failure.mark?.filter((word) => mark.includes(word)),
});
