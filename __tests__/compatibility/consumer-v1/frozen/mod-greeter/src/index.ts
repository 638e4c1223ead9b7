export const GREETING = 'Hello';

export interface Options {
  loud?: boolean;
}

export class NoNameError extends Error {}

/** @dylo */
export class ModImpl {
  /** Greets someone by name. */
  greet(name: string, options?: Options) {
    if (!name) throw new NoNameError('Whom?');
    return `${GREETING}, ${name}${options?.loud ? '!' : '.'}`;
  }
}
