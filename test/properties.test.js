import fc from "fast-check";
import { test } from "vitest";
import { SEED } from "./support/programs.js";
import { PROPERTIES } from "./support/properties.js";

test.each(Object.entries(PROPERTIES))("%s", (_name, property) => fc.assert(property, { seed: SEED, numRuns: 100 }));
