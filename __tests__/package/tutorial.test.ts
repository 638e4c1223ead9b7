// Follows docs/tutorial.md as a reader would: saves its files, types its commands, and compares what they print.
import fs from 'node:fs';
import path from 'node:path';
import { root, succeed, temporaryDirectory } from '../support/project';

const page = fs.readFileSync(path.join(root, 'docs/tutorial.md'), 'utf8');
const blocks = [...page.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, text]) => ({
  language,
  text,
}));

/** Under `npm run`, npm's own variables would point the reader's npm at this repository. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local_prefix)/.test(name)),
  ),
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

test('the tutorial leads from an empty folder to a tested tool', () => {
  let cwd = temporaryDirectory();
  const clone = path.join(cwd, 'dynkit');
  fs.mkdirSync(clone);
  succeed('npm', ['pack', '--silent', '--ignore-scripts', '--pack-destination', clone], { cwd: root });

  let printed = '';
  for (const { language, text } of blocks) {
    if (language === 'text') {
      expect(printed).toBe(text);
    } else if (language === 'sh') {
      // The last line says where the commands have left the reader.
      const lines = succeed('sh', ['-ec', `${text}pwd`], { cwd, env })
        .split('\n')
        .slice(0, -1);
      cwd = lines.pop();
      printed = lines.map((line) => `${line}\n`).join('');
    } else {
      const file = path.join(cwd, /^\/\/ (\S+)\n/.exec(text)[1]);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
    }
  }
  expect(printed).toMatch(/ pass 2\n. fail 0\n/);
}, 600_000);
