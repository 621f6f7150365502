export const MAX_SOURCE_SIZE = 16 * 1024 * 1024;

/** For each of parentheses, blocks, control statements and procedures. */
export const MAX_NESTING = 500;

/** For all of them together, a parenthesis counting twice. It keeps every walk of the tree within the host's stack. */
export const MAX_TOTAL_NESTING = 1100;

export const MAX_DIAGNOSTICS = 200;
