export const MAX_SOURCE_SIZE = 16 * 1024 * 1024;

/** For each of parentheses, statements and procedures. It keeps every walk of the tree within the host's stack. */
export const MAX_NESTING = 500;

export const MAX_DIAGNOSTICS = 200;
