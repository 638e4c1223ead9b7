import { COMPILERS, typeErrors } from '../../support/typecheck';

const program = `
import type { Context, Remote } from 'dynkit';

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
interface User { id: number }
interface Api {
  version: string;
  cache: Map<string, User>;
  settings: { depth: number };
  self: Api;
  ping(): string;
  find(id: number): User;
  find(name: string, limit?: number): Promise<User[]>;
  users: { remove(caller: Context<User>, id: number): boolean; log(anything: any): void };
  billing: { invoices: { total(): number } };
  admin?: { reset?(): void };
}

declare const flat: Remote<Api>;
const keys: Same<keyof typeof flat, 'ping' | 'find'> = true;
const plain: Same<typeof flat.ping, () => Promise<string>> = true;
const one: Promise<User> = flat.find(1);
const many: Promise<User[]> = flat.find('Ada', 2);
// @ts-expect-error no overload takes it
flat.find(true);

declare const api: Remote<Api, true>;
const groups: Same<keyof typeof api, 'self' | 'ping' | 'find' | 'users' | 'billing' | 'admin'> = true;
const removed: Promise<boolean> = api.users.remove(1);
// @ts-expect-error the server supplies the context
api.users.remove({ id: 1 }, 1);
api.users.log('any is no context');
const total: Promise<number> = api.billing.invoices.total();
api.admin?.reset?.();
`;

test.each(COMPILERS)('Remote keeps overloads and groups, and drops a context, under %s', (compiler) => {
  expect(typeErrors(compiler, { 'main.ts': program })).toBe('');
});
