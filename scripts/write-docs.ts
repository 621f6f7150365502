import { readFileSync, writeFileSync } from "node:fs";
import { GENERATED_PAGES, regenerate } from "./generated-docs";

for (const [path, generate] of Object.entries(GENERATED_PAGES))
  writeFileSync(path, regenerate(readFileSync(path, "utf8"), generate()));
