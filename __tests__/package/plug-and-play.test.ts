import fs from 'node:fs';
import path from 'node:path';
import { Project, root, succeed, temporaryDirectory } from '../support/project';

const { devDependencies } = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
const versionsOf = (...names) => Object.fromEntries(names.map((name) => [name, devDependencies[name]]));

const MAIN = `import { type_of } from 'dynkit/macro';
import type { Stats } from 'node:fs';
import type { sValidator } from '@hono/standard-validator';
import { z } from 'zod';
const User = z.object({ role: z.enum(['admin', 'guest']) });
type Target = Parameters<typeof sValidator>[0] & 'json';
export const { text } = type_of<[\`\${z.infer<typeof User>['role']}!\`, Stats['size'], Target]>();`;

const SCRIPT = `const { transform, isStale } = require('dynkit/transform');
const { code, dependencies } = transform(require('node:fs').readFileSync('main.ts', 'utf8'), 'main.ts');
const isZipped = Object.keys(dependencies.files).some((file) => file.includes('.zip/node_modules/zod/'));
console.log(JSON.stringify({ code, isZipped, isStale: isStale(dependencies) }));`;

test("under Yarn Plug'n'Play, types are read from zipped packages", () => {
  const tools = temporaryDirectory();
  const npm = (args, cwd) => succeed('npm', [...args, '--silent'], { cwd, timeout: 600_000 }).trim();
  const tarball = path.join(tools, npm(['pack', '--pack-destination', tools], root).split('\n').at(-1));
  npm(['install', '--prefix', tools, '@yarnpkg/cli-dist@4.18.1'], tools);
  const project = new Project({
    'package.json': {
      name: 'app',
      dependencies: {
        dynkit: `file:${tarball}`,
        ...versionsOf('@babel/core', '@types/node', 'zod'),
        // This one has peers, so Yarn gives it a virtual path.
        ...versionsOf('@hono/standard-validator', '@standard-schema/spec', 'hono'),
      },
    },
    'yarn.lock': '',
    'main.ts': MAIN,
    'run.js': SCRIPT,
  });
  fs.rmSync(project.path('node_modules'), { recursive: true });
  const env = {
    ...process.env,
    YARN_ENABLE_TELEMETRY: '0',
    YARN_ENABLE_IMMUTABLE_INSTALLS: '0',
    YARN_GLOBAL_FOLDER: path.join(tools, 'yarn'),
    YARN_NPM_REGISTRY_SERVER: succeed('npm', ['config', 'get', 'registry']).trim(),
  };
  const yarnFile = path.join(tools, 'node_modules/@yarnpkg/cli-dist/bin/yarn.js');
  const yarn = (...args) => succeed(process.execPath, [yarnFile, ...args], { cwd: project.directory, env });
  yarn('install');
  const { code, ...rest } = JSON.parse(yarn('node', 'run.js'));
  expect(code).toContain(JSON.stringify('["admin!" | "guest!", number, "json"]'));
  expect(rest).toEqual({ isZipped: true, isStale: false });
}, 600_000);
