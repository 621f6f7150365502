// The form of a rubric file. The editor gets it as a JSON schema.
import { object, type Schema } from "../../tooling/settings/json-schema";
import { STAGES } from "../tools/tool";

const points = (description: string): Schema => ({ type: "number", description, minimum: 0, maximum: 1_000_000 });

const STAGE: Schema = {
  description: "The points for this tool.",
  anyOf: [
    points("The points for the whole stage. They are shared among its groups as without a rubric."),
    object("The points for each part. What is not named is worth nothing.", {
      features: points("Shared equally among the programs that each try one feature."),
      errors: points("Shared equally among the programs that must be refused."),
      random: points("Shared equally among the random programs."),
      own: points("Shared equally among the cases of your own programs."),
      checks: {
        type: "object",
        description:
          "Single checks by their names, and your own programs by their files' names. They leave their groups.",
        additionalProperties: points("The points for this check."),
      },
    }),
  ],
};

export const RUBRIC_SCHEMA = object("The points that pl0 grade gives for each stage.", {
  $schema: { type: "string" },
  ...Object.fromEntries(STAGES.map((stage) => [stage, STAGE])),
});
