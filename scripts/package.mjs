import { packVsix } from "./vsix.mjs";

packVsix("pl0.vsix", undefined, "inherit");
