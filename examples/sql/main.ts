// A typed SQL client made of an interface and one interceptor, on PGlite (embedded PostgreSQL).
import { PGlite } from '@electric-sql/pglite';
import { CodecError } from 'dynkit';
import { dynamic_proxy } from 'dynkit/macro';
import { Sql } from './sql';

interface User {
  id: bigint;
  name: string;
  joined: Date;
  email?: string;
}

interface UserQueries {
  /** @sql create table users (id bigserial primary key, name text not null, joined timestamptz not null, email text) */
  createTable(): Promise<void>;
  /** @sql insert into users (name, joined, email) values ($1, $2, $3) returning * */
  add(name: string, joined: Date, email: string | null): Promise<User>;
  /** @sql select * from users where name = $1 */
  named(name: string): Promise<User | undefined>;
  /** @sql select * from users where joined >= $1 order by id */
  since(moment: Date): Promise<User[]>;
  /** @sql select id, name from users */
  missingColumn(): Promise<User[]>;
}

const Users = dynamic_proxy<UserQueries, typeof Sql>(Sql, { codecs: true });

async function main(): Promise<void> {
  const database = new PGlite();
  try {
    const users = new Users(database);
    await users.createTable();
    await users.add('Ada', new Date('2024-01-15'), 'ada@example.com');
    await users.add("x'); drop table users; --", new Date('2024-06-01'), null);

    for (const { id, name, joined, email = 'no email' } of await users.since(new Date('2024-01-01')))
      console.log(id, name, joined, email);
    console.log('Quotes are only data:', await users.named("' or '1' = '1"));

    await users.missingColumn().catch((error: unknown) => {
      if (!(error instanceof CodecError)) throw error;
      console.log(error.message);
    });
  } finally {
    await database.close();
  }
}

void main();
