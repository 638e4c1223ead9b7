/** Slow work that the loader hands to a process of its own, so that `load` and `loadSync` share one way to do it. */
export interface Task {
  readonly kind: 'build' | 'fingerprint';
  readonly directory: string;
  readonly isVerbose: boolean;
}

export interface Outcome {
  readonly failure?: string;
  readonly fingerprint?: string;
}
