/** How many cases a seeded property test tries. `npm test` tries the first few, and `.ci/run` tries them all. */
export const rounds = (quick, full) => (process.env.DYNKIT_ALL_ROUNDS ? full : quick);
