import { transformAndReport } from '../transform/with-dependencies.js';
import { type LoaderOptions, stampFor } from './stamps.js';

interface LoaderContext {
  readonly resourcePath: string;
  getOptions(): LoaderOptions;
  addDependency(file: string): void;
  emitError(error: unknown): void;
  callback(error: null, code: string, map: unknown): void;
}

/** The loader that Turbopack runs. */
function loader(this: LoaderContext, text: string, map: unknown): void {
  const { plugin, folder } = this.getOptions();
  const file = this.resourcePath;
  try {
    const result = transformAndReport(text, file, plugin, (dependencies) =>
      this.addDependency(stampFor(folder, file, dependencies)),
    );
    this.callback(null, result?.code ?? text, result?.map ?? map);
  } catch (error) {
    // A loader that throws loses its dependencies, and the fix may lie in one of them.
    this.emitError(error);
    this.callback(null, text, map);
  }
}

export = loader;
