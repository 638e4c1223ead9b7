// Version 1 of Standard Schema and of Standard JSON Schema (standardschema.dev). Both are matched by structure, so the
// runtime needs no package for them.

export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

export interface StandardOptions {
  readonly libraryOptions?: Record<string, unknown> | undefined;
}

interface StandardTypedProps<Input, Output> {
  readonly version: 1;
  readonly vendor: string;
  /** For the compiler only. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export interface StandardSchemaProps<Input = unknown, Output = Input> extends StandardTypedProps<
  Input,
  Output
> {
  readonly validate: (
    value: unknown,
    options?: StandardOptions,
  ) => StandardResult<Output> | Promise<StandardResult<Output>>;
}

/** A validator of any library that follows Standard Schema, such as `schema_of`, zod or valibot. */
export interface StandardSchemaV1<Input = unknown, Output = Input> {
  readonly '~standard': StandardSchemaProps<Input, Output>;
}

export interface StandardJsonSchemaOptions extends StandardOptions {
  readonly target: 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | (string & {});
}

export interface StandardJsonSchemaProps<Input = unknown, Output = Input> extends StandardTypedProps<
  Input,
  Output
> {
  readonly jsonSchema: {
    readonly input: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
    readonly output: (options: StandardJsonSchemaOptions) => Record<string, unknown>;
  };
}
