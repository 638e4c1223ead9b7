import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { packageOf } from '../../packages/package.js';
import { DyloError } from '../../runtime/dylo/error.js';
import { type ConsumerV1, instantiate, type ModuleHandleV1 } from '../../runtime/dylo/instance.js';
import { howToGetOutput, isTypeScript } from '../entries.js';
import { checkedEntry, locate } from './prepare.js';
import { type Log, startLog } from './settings.js';

const codeOf = (error: unknown): unknown => (error as { code?: unknown } | undefined)?.code;

/** Jest gives CommonJS code no `import()`, but compiles what it requires. */
const canImport = (): boolean => process.env.JEST_WORKER_ID === undefined;

function isEsModule(file: string): boolean {
  return /\.m[jt]s$/.test(file) || (/\.[jt]s$/.test(file) && packageOf(file).isModule);
}

/** Loads one consumer's implementation, once. */
export class Loader implements ModuleHandleV1 {
  #instance: object | undefined;
  #loading: Promise<object> | undefined;
  #isImporting = false;
  /** Node remembers an import that failed, so the next attempt needs a URL of its own. */
  #failedImports = 0;
  /** Whether the module's own code is running, further up the stack. */
  #isRunning = false;
  /** Set once the module's own code has failed: running it again could repeat its effects. */
  #failure: DyloError | undefined;

  constructor(private readonly consumer: ConsumerV1) {}

  load(): Promise<object> {
    return (this.#loading ??= this.#load().catch((error: unknown) => {
      this.#loading = undefined;
      throw error;
    }));
  }

  loadSync(): object {
    const settled = this.#settled();
    if (settled) return settled;
    const { name } = this.consumer;
    if (this.#isRunning) {
      const message = `${name} calls its own loadSync() while it loads. Call that later, from a method.`;
      throw new DyloError('NotLoaded', message);
    }
    const log = startLog(name);
    const found = locate(this.consumer, log);
    const entry = checkedEntry(this.consumer, found, found.refresh?.runSync());
    try {
      return this.#finish(this.#require(entry), entry, log);
    } catch (cause) {
      if (codeOf(cause) === 'ERR_REQUIRE_ASYNC_MODULE') {
        const message = `${name} uses top-level await, so loadSync() cannot load it. Use \`await load()\`.`;
        throw new DyloError('TopLevelAwait', message, { cause });
      }
      if (!this.#isImporting || cause === this.#failure) throw this.#fail(cause, entry);
      throw new DyloError('NotLoaded', `load() is still loading ${name}. Await it before loadSync().`, {
        cause,
      });
    }
  }

  async #load(): Promise<object> {
    if (this.#settled()) return this.#instance!;
    const log = startLog(this.consumer.name);
    const found = locate(this.consumer, log);
    const entry = checkedEntry(this.consumer, found, await found.refresh?.run());
    this.#isImporting = true;
    try {
      // `loadSync` may finish the job during any `await`.
      return this.#settled() ?? this.#finish(await this.#import(entry), entry, log);
    } catch (error) {
      if (codeOf(error) === 'ERR_MODULE_NOT_FOUND') this.#failedImports++;
      throw this.#fail(error, entry);
    } finally {
      this.#isImporting = false;
    }
  }

  #import(entry: string): unknown {
    if (!isEsModule(entry) || !canImport()) {
      try {
        return this.#require(entry);
      } catch (error) {
        if (codeOf(error) !== 'ERR_REQUIRE_ASYNC_MODULE' && codeOf(error) !== 'ERR_REQUIRE_ESM') throw error;
      }
    }
    const retry = this.#failedImports > 0 ? `?retry=${this.#failedImports}` : '';
    return import(pathToFileURL(entry).href + retry);
  }

  #require(entry: string): unknown {
    return this.#run((): unknown => createRequire(entry)(entry));
  }

  #run<R>(moduleCode: () => R): R {
    this.#isRunning = true;
    try {
      return moduleCode();
    } finally {
      this.#isRunning = false;
    }
  }

  #settled(): object | undefined {
    if (this.#failure) throw this.#failure;
    return this.#instance;
  }

  #finish(namespace: unknown, entry: string, log: Log): object {
    try {
      this.#instance = this.#settled() ?? this.#run(() => instantiate(this.consumer, namespace));
    } catch (error) {
      throw this.#fail(error, entry);
    }
    log(`loaded ${entry}`);
    return this.#instance;
  }

  #fail(cause: unknown, entry: string): DyloError {
    const isUnreadable =
      cause instanceof SyntaxError ||
      /^ERR_(UNKNOWN_FILE_EXTENSION|UNSUPPORTED_)/.test(String(codeOf(cause)));
    const remedy =
      isUnreadable && isTypeScript(entry)
        ? `\nIts entry is TypeScript that this Node cannot run. ${howToGetOutput({})}`
        : '';
    const message = `${this.consumer.name} failed while loading: ${String(cause)}${remedy}`;
    const error = cause instanceof DyloError ? cause : new DyloError('LoadFailed', message, { cause });
    // A missing dependency stops a module at its imports, and can be installed.
    const mayPass = String(codeOf(cause)).endsWith('MODULE_NOT_FOUND');
    if (!mayPass) this.#failure ??= error;
    return error;
  }
}
