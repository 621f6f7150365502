// The tests that need only Node. `test/editor` and `test/packages` have configurations of their own.
export default {
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/editor/**", "test/packages/**"],
    testTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
};
