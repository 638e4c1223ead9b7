import { thread_local } from 'dynkit/macro';

export type Logger = (message: string) => void;

/** One logger, even where a plugin brings its own copy of this package. It is silent until it is set. */
export const logger = thread_local<Logger>(() => () => {}, { key: 'logger' });
