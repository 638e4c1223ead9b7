// A small tracing library. All its state is in the three globals below.
import { AsyncLocalStorage } from 'node:async_hooks';
import { compatibility_check, process_local, thread_local } from 'dynkit/macro';

export interface Event {
  readonly spans: readonly string[];
  readonly message: string;
}

// Copies hand each other events and span lists, so they must agree on their shape.
compatibility_check({ eventFormat: 1 });

const context = thread_local(() => new AsyncLocalStorage<readonly string[]>(), { key: 'context' });
const subscribers = thread_local((): ((event: Event) => void)[] => [], { key: 'subscribers' });
const events = process_local(0, { key: 'events' });

const openSpans = (): readonly string[] => context.get().getStore() ?? [];

export function subscribe(subscriber: (event: Event) => void): void {
  subscribers.get().push(subscriber);
}

export function span<R>(name: string, run: () => R): R {
  return context.get().run([...openSpans(), name], run);
}

export function event(message: string): void {
  events.add(1);
  for (const subscriber of subscribers.get()) subscriber({ spans: openSpans(), message });
}

export function eventCount(): number {
  return events.get();
}
