// usage: npm run fuzz -- [SECONDS FOR EACH PROPERTY] [PART OF A PROPERTY'S NAME]
import fc from "fast-check";
import { PROPERTIES } from "./support/properties.js";

const [seconds = "20", filter = ""] = process.argv.slice(2);
const seed = Number(process.env.SEED ?? Date.now() % 2 ** 31);
console.log(`SEED=${seed}`);

for (const [name, property] of Object.entries(PROPERTIES).filter(([title]) => title.includes(filter))) {
  const result = fc.check(property, {
    seed,
    numRuns: Number.POSITIVE_INFINITY,
    interruptAfterTimeLimit: Number(seconds) * 1000,
  });
  console.log(`${result.failed ? "FAIL" : "ok  "} ${name} (${result.numRuns} runs)`);
  if (!result.failed) continue;
  const inputs = result.counterexample?.map((input) => input.name ?? input);
  console.log(JSON.stringify(inputs), result.errorInstance?.stack);
  process.exitCode = 1;
}
