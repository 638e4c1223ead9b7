// A dylo module that is built with the other macros.
import { moduleFiles, SMALL_CONFIG, Workspace } from '../dylo/workspace';

const sources = {
  'steps.ts': `import { dyn_inventory, register_plugin, schema_of } from 'dynkit/macro';
    export const Steps = dyn_inventory<{ edit(text: string): string }, { name: string }>({ key: 'name', hooks: true });
    register_plugin(Steps, { name: 'mark' }, ({ mark }) => ({ edit: (text) => text + mark }), {
      config: schema_of<{ /** @default "!" */ mark: string }>(),
    });`,
  'index.ts': `import type { Context } from 'dynkit';
    import { clone_dyn, intercept, schema_of, sync } from 'dynkit/macro';
    import { Steps } from './steps.js';
    /** @format email */
    export type Email = string;
    export interface Letter { to: Email; /** @minLength 1 */ text: string }
    const letters = schema_of<Letter>();
    /** @dylo */
    @clone_dyn
    @intercept((call) => call.proceed())
    export class ModImpl {
      #host = Steps.startSync();
      @intercept((call) => '<' + call.proceed() + '>')
      write(user: Context<string>, letter: Letter, /** @integer @minimum 1 */ copies = 1) {
        return user + ': ' + this.#host.waterfall.edit(letter.text).repeat(copies);
      }
      /** @mut */
      @sync async check(json: unknown) { return letters.validate(json).issues?.length ?? 0; }
      sender(address: Email) { return address; }
    }`,
};

const application = `import { dynamic_call, dynamic_proxy, mock_of, schema_of } from 'dynkit/macro';
  import { type Letter, load, type Mod } from 'mail';
  const calls = dynamic_call<Mod>({ validate: true });
  function faults(name: string, args: unknown, mod: Mod) {
    try { return calls.callDynamicMut(mod, name, args, 'ada'); }
    catch (error: any) { return error.issues.map(({ rule }: any) => rule); }
  }
  async function main() {
    const mod = new (dynamic_proxy<Mod>())((call) => call.proceed(), await load());
    return {
      written: calls.callDynamic(mod, 'write', [{ to: 'a@b.co', text: 'hi' }, 2], 'ada'),
      refused: faults('write', [{ to: 'a', text: '' }, 0], mod),
      sender: faults('sender', ['a'], mod),
      checked: [calls.method('check')?.selfType, await mod.check({})],
      schema: schema_of<Letter>().is({ to: 'a', text: 'hi' }),
      mocked: await mock_of<Mod>((implementation) => implementation).check({}),
    };
  }
  main().then((result) => console.log(JSON.stringify(result)));`;

test('the module runs its macros, and the consumer carries its tags and contexts to those of the application', async () => {
  const files = moduleFiles('mail', sources, { dependencies: { dynkit: '*' } });
  const workspace = new Workspace({ ...SMALL_CONFIG, ...files, 'main.ts': application });
  await workspace.gen();
  for (const name of ['steps', 'index'])
    workspace.write({
      [`packages/mod-mail/dist/${name}.js`]: workspace.compile(`packages/mod-mail/src/${name}.ts`),
    });
  workspace.write({ 'main.js': workspace.compile('main.ts') });
  expect(JSON.parse(workspace.node('main.js'))).toEqual({
    written: '<ada: hi!hi!>',
    refused: ['format', 'minLength', 'minimum'],
    sender: ['format'],
    checked: ['mut', 2],
    schema: false,
    mocked: 0,
  });
});
