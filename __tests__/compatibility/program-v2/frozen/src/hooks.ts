import { dyn_inventory } from 'dynkit/macro';

export interface Hooks {
  /** @timed */
  edit?(text: string): string | undefined;
  find?(id: string): Promise<string | undefined>;
  close?(): void;
}

export const Steps = dyn_inventory<object, { name: string }>({ key: 'name' });

export const Plugins = dyn_inventory<Hooks, { name: string }, [log: string[]]>({ key: 'name', hooks: true });
