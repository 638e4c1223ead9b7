// The bits of the rows in a `Table`. The build writes them from here too.

/** Of a signature. Each sets the field of its name in an `Operation`. */
export const IS_ASYNC = 1;
export const IS_AWAITED = 2;
export const ALLOWS_THENABLE = 4;
export const ALLOWS_UNDEFINED = 8;
export const RESOLVES_TO_SELF = 16;

/** What a member's row has as its kind: a position here. A `function` is called without being looked up on the target. */
export const MEMBER_KINDS = ['method', 'get', 'set', 'function'] as const;
