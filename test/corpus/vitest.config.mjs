// Checks against other people's programs and traces, which are not part of this repository.
// PL0_MATERIAL names the folder that holds `corpus` and `reference`.
export default {
  test: { include: ["test/corpus/*.test.js"], testTimeout: 300_000 },
};
