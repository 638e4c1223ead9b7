import { type Answers, findChange } from '../../inputs/dependencies.js';
import { poll } from '../../integrations/freshness/poll.js';
import { withChecker } from '../../typescript/process.js';
import type { BuildOutcome } from './build.js';

const FOREVER_MS = 2 ** 31 - 1;

/** Changes when the configuration does, or one that it extends, or the list of files that it includes. */
function configuration(configFile: string): string {
  try {
    return withChecker((api) => JSON.stringify(api.parseConfigFile(configFile)));
  } catch (error) {
    return String(error);
  }
}

function attempt(build: () => BuildOutcome): BuildOutcome {
  try {
    return build();
  } catch (error) {
    return { errors: (error as Error).message, dependencies: [] };
  }
}

/** Builds now, and again whenever something that the last build was made from has changed. */
export function watch(configFile: string, build: () => BuildOutcome): void {
  const rebuild = (): (() => boolean) => {
    const settings = configuration(configFile);
    const { errors, dependencies } = attempt(build);
    console.log(`${errors ? `${errors}\n\nFound errors.` : 'Built.'} Watching for changes.`);
    return () => {
      const answers: Answers = new Map();
      return configuration(configFile) !== settings || dependencies.some((each) => findChange(each, answers));
    };
  };
  let isStale = rebuild();
  poll(() => {
    // Outside the check, or the build's time would put off the next one.
    if (isStale()) setImmediate(() => (isStale = rebuild()));
  });
  setInterval(() => {}, FOREVER_MS);
}
