// Runs beside the watcher whose process id it is given, and sets the time of each file whose expansion is stale.
import { rmSync } from 'node:fs';
import { isRunning } from '../../files/is-running.js';
import { poll } from '../freshness/poll.js';
import { SavedExpansions } from '../freshness/saved-expansions.js';
import { watchFolder } from './watch.js';

const LIFE_CHECK_MS = 500;

const watcher = Number(process.argv[2]);
const saved = new SavedExpansions(watchFolder(watcher));

poll(() => saved.touchStale());

const life = setInterval(() => {
  if (isRunning(watcher)) return;
  clearInterval(life);
  rmSync(watchFolder(watcher), { recursive: true, force: true });
}, LIFE_CHECK_MS);
