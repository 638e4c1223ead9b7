import fs from 'node:fs';
import { hostname } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isRunning } from '../../files/is-running.js';
import { modifiedAt } from './state.js';

export const HEARTBEAT_MS = 1000;
/** A holder that is silent this long is gone, even if its process id lives on as a zombie or in another process. */
const SILENCE_MS = 15_000;
const POLL_MS = 40;

function isHeld(ticket: string): boolean {
  try {
    if (Date.now() - modifiedAt(ticket)! > SILENCE_MS) return false;
    const [pid, host] = fs.readFileSync(ticket, 'utf8').split('\n');
    // An empty ticket is still being written.
    return host !== hostname() || isRunning(Number(pid));
  } catch {
    return false;
  }
}

function ticketsIn(folder: string): number[] {
  return fs.readdirSync(folder).map(Number).filter(Number.isInteger);
}

/**
 * The lock belongs to the highest-numbered ticket. Taking over means creating the next number, which only one
 * process can do; deleting a dead holder's file instead would let two waiters each delete the other's.
 */
function tryToTake(folder: string): string | undefined {
  const ticketFile = (number: number): string => path.join(folder, String(number));
  const last = Math.max(0, ...ticketsIn(folder));
  if (last > 0 && isHeld(ticketFile(last))) return undefined;
  const ticket = ticketFile(last + 1);
  try {
    fs.writeFileSync(ticket, `${process.pid}\n${hostname()}`, { flag: 'wx' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return undefined;
    throw error;
  }
  const tickets = ticketsIn(folder);
  if (Math.max(...tickets) !== last + 1) return undefined;
  for (const old of tickets) if (old <= last) fs.rmSync(ticketFile(old), { force: true });
  return ticket;
}

/** Runs `work` while no other process does. A holder that was killed holds nothing. */
export async function withLock<R>(folder: string, work: () => Promise<R>): Promise<R> {
  fs.mkdirSync(folder, { recursive: true });
  let ticket: string | undefined;
  while (!(ticket = tryToTake(folder))) await sleep(POLL_MS);
  // A build may clean the folder away, so failing to touch the ticket is no error.
  const touch = (time: Date): Promise<void> => fs.promises.utimes(ticket, time, time).catch(() => {});
  const heartbeat = setInterval(() => void touch(new Date()), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    await touch(new Date(0));
  }
}
