import { packVsix } from "./vsix.mjs";

packVsix("pl0.vsix", "inherit");
