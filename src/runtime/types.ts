/** Whatever `JSON.parse` can give. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
/** A JSON Schema, as a plain object. */
export type JsonSchema = { [keyword: string]: unknown };
/** Keys and indices, from the outside in. */
export type Path = readonly (string | number)[];
/** A member's doc tags by name, without the `@`. */
export type Tags = Readonly<Record<string, string | undefined>>;

export type Fn = (...args: any[]) => any;
export type AsyncFn = (...args: any[]) => PromiseLike<any>;
export type Class<T> = abstract new (...args: any[]) => T;
