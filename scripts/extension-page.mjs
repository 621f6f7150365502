// The page that the Extensions view and the Marketplace show. `media/page.md` is its outline, and quotes the other pages.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT } from "./commands.mjs";

const OUTLINE = "media/page.md";
const QUOTE = /^<!-- (\S+): (.+) -->$/gm;
const LINK = /(!?)\[([^\]]*)\]\((?!https:)([^)]+)\)/g;
/** Fenced code, or a paragraph, a table or an item of a list. */
const BLOCK = /^```.*?^```|^\S.*?(?=\n\n|\n(?:-|\d+\.) |\n?(?!.))/gms;

/**
 * With a repository, links and pictures are paths from its top. Without one there is no address to give them.
 * @param {boolean} hasRepository
 */
export function extensionPage(hasRepository) {
  const page = withLinksFromTop(OUTLINE).replace(QUOTE, (_, path, words) => blockOf(path, words));
  return hasRepository ? page : page.replace(LINK, (_, isPicture, text, path) => (isPicture ? embedded(path) : text));
}

/**
 * The one block of a page that has some words. A numbered item loses its number.
 * @param {string} path
 * @param {string} words
 */
export function blockOf(path, words) {
  const [block, ...others] = (withLinksFromTop(path).match(BLOCK) ?? []).filter((each) => each.includes(words));
  if (block === undefined || others.length > 0)
    throw new Error(`${OUTLINE} quotes '${words}', which must be in exactly one block of ${path}.`);
  return block.replace(/^\d+\. /, "");
}

/** @param {string} path */
function withLinksFromTop(path) {
  const text = readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");
  return text.replace(LINK, (_, mark, label, target) => {
    const fromTop = target.startsWith("#") ? path + target : posix.join(posix.dirname(path), target);
    return `${mark}[${label}](${fromTop})`;
  });
}

/**
 * Newer releases of VS Code drop such a source. A picture with a description would then show as broken, and one without
 * takes no room.
 * @param {string} path
 */
const embedded = (path) => `![](data:image/png;base64,${readFileSync(join(ROOT, path), "base64")})`;
