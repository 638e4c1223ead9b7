// Runs beside the watcher whose process id it is given, and sets the time of each file whose expansion is stale.
import { existsSync, rmSync, statSync, utimesSync } from 'node:fs';
import { poll } from '../freshness/poll.js';
import { SavedExpansions } from '../saved-expansions.js';
import { isRunning, watchFolder } from './watch.js';

const LIFE_CHECK_MS = 500;

const watcher = Number(process.argv[2]);
const saved = new SavedExpansions(watchFolder(watcher));

poll(() => {
  for (const file of saved.takeStale().filter(existsSync)) utimesSync(file, statSync(file).atime, new Date());
});

const life = setInterval(() => {
  if (isRunning(watcher)) return;
  clearInterval(life);
  rmSync(watchFolder(watcher), { recursive: true, force: true });
}, LIFE_CHECK_MS);
