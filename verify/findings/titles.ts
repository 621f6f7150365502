// A finding's title, short enough for a side bar.
import { mostTelling } from "../programs/features";
import type { Failure } from "../stages/stage";

const LEADS: Record<Failure["kind"], string> = {
  wrong: "Wrong",
  refusal: "Refuses",
  acceptance: "Accepts",
  "bad code": "Bad code",
  crash: "Crashes",
  hang: "Hangs",
  flood: "Never ends",
};

/** The feature programs are named for what they try. Any other is known by what is left of it after shrinking. */
export function titleOf({ kind, program: { name, features } }: Failure, isNamed: boolean): string {
  const subject = isNamed ? name.replace(/^(?:takes or )?refuses /, "") : mostTelling(features);
  return `${LEADS[kind]}: ${subject}`;
}
