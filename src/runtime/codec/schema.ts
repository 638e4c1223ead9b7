import { schemaForTarget } from '../schema/targets.js';
import type { TypeInfo } from '../type-info.js';
import type { Json, JsonSchema } from '../types.js';
import { issueOf } from './describe.js';
import { errorFor } from './error.js';
import { type Failure, latestFailure } from './failure.js';
import { type Fault, faultsIn } from './issues.js';
import type { Converter, LayoutSource } from './layout.js';
import type { StandardJsonSchemaOptions } from './standard-schema.js';
import type { Schema, Validation } from './types.js';

interface SchemaSpec {
  readonly text: string;
  /** Gives `refused` for a value that does not fit, since `undefined` can be a result. */
  readonly decode: (json: unknown, refused: symbol) => unknown;
  readonly encode: (value: unknown) => Json;
  readonly check: Converter;
  readonly layout: LayoutSource;
  readonly schema: JsonSchema;
}

const REFUSED = Symbol('refused');

/** A getter or a `Proxy` in the input has thrown, or a user's pattern has run out of stack. */
function unreadable(): Fault[] {
  const failure: Failure = { path: [], expected: 'data that can be read', value: undefined, rule: 'type' };
  return [{ failure, issue: issueOf(failure) }];
}

/** The members that a `Schema` adds to a `TypeInfo`. None of them needs `this`. */
export function schemaMembers(spec: SchemaSpec): Omit<Schema<unknown>, keyof TypeInfo> {
  const { text, decode, encode, check, layout, schema } = spec;

  function tryDecode(json: unknown): unknown {
    try {
      return decode(json, REFUSED);
    } catch {
      return REFUSED;
    }
  }

  function faults(json: unknown): Fault[] {
    try {
      latestFailure();
      return faultsIn(layout, json);
    } catch {
      return unreadable();
    }
  }

  function validate(json: unknown): Validation<unknown> {
    const value = tryDecode(json);
    return value === REFUSED ? { issues: faults(json).map(({ issue }) => issue) } : { value };
  }

  const convert = (options: StandardJsonSchemaOptions): JsonSchema => schemaForTarget(schema, options);
  return {
    schema,
    validate,
    encode,
    decode(json) {
      const value = tryDecode(json);
      if (value !== REFUSED) return value;
      const all = faults(json);
      const issues = all.map(({ issue }) => issue);
      throw errorFor('Decode', text, all[0]!.failure, issues);
    },
    is(value): value is unknown {
      try {
        if (check(value, 0)) return true;
      } catch {}
      latestFailure();
      return false;
    },
    '~standard': { version: 1, vendor: 'dynkit', validate, jsonSchema: { input: convert, output: convert } },
  };
}
