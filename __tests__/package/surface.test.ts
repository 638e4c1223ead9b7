import fs from 'node:fs';
import path from 'node:path';
import { root, succeed } from '../support/project';

// After an addition, run `npm run surface`. A line that would go or change is a break for users.
test('the public surface is as recorded', () => {
  const recorded = fs
    .readFileSync(path.join(__dirname, '../compatibility/surface.txt'), 'utf8')
    .replaceAll('\r\n', '\n');
  expect(succeed(process.execPath, ['scripts/surface.js'], { cwd: root })).toBe(recorded);
});
