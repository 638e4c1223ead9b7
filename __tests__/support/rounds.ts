/**
 * Chooses how often a check is repeated: over how many seeded cases, compilers or entries of Babel. `npm test` does the
 * first few, and `.ci/run` does them all.
 */
export const rounds = (quick, full) => (process.env.DYNKIT_ALL_ROUNDS ? full : quick);
