import { Ajv } from 'ajv';
import { z } from 'zod';

export interface Verdict {
  isValid: boolean;
  problems: string[];
}

/** @dylo */
export class ModImpl {
  /** Checks a form against a JSON Schema that asks for the given text fields. */
  check(fields: string[], form: unknown): Verdict {
    const schema = z.object(Object.fromEntries(fields.map((field) => [field, z.string()])));
    const validate = new Ajv({ allErrors: true }).compile(z.toJSONSchema(schema, { target: 'draft-7' }));
    const isValid = validate(form);
    return { isValid, problems: (validate.errors ?? []).map((error) => error.message ?? '') };
  }
}
