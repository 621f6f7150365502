/**
 * The most that the server's young generation may grow to, in MiB for each of its three spaces. With the
 * default, the collector copies a large file's tree twice while it is being built.
 */
export const SEMI_SPACE_MIB = 128;
