import type { PGlite } from '@electric-sql/pglite';
import type { InvocationInfo } from 'dynkit';

/** Runs a method's `@sql` tag. The arguments are bound to `$1`, `$2`, …, and never become part of the text. */
export class Sql {
  constructor(private readonly database: PGlite) {}

  async callAsync(invocation: InvocationInfo<unknown, true>): Promise<unknown> {
    const { funcName, tags, argValues, returnType } = invocation;
    if (!tags.sql) throw new Error(`${String(funcName)} has no @sql tag.`);
    const parameters = argValues.map((value, index) => invocation.getArgType(index).encode(value));
    const { rows } = await this.database.query(tags.sql, parameters);
    // Decoding checks that the columns are what the interface says.
    return returnType.decode(returnType.kind === 'array' ? rows : rows[0]);
  }
}
