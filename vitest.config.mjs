// The tests that need only Node. The three folders left out have configurations of their own.
export default {
  test: {
    include: ["test/**/*.test.js"],
    exclude: ["test/{editor,packages,corpus}/**"],
    testTimeout: 120_000,
    chaiConfig: { truncateThreshold: 400 },
  },
};
