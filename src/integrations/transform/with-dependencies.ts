import type { PluginOptions } from '../../expand/options.js';
import type { Dependencies } from '../../inputs/dependencies.js';
import { transform, type Transformed, TransformError } from './index.js';

/** `transform`, for an adapter that must hear of a file's dependencies whether or not it fails. */
export function transformAndReport(
  text: string,
  file: string,
  options: PluginOptions,
  report: (dependencies: Dependencies) => void,
): Transformed | undefined {
  try {
    const result = transform(text, file, options);
    if (result) report(result.dependencies as Dependencies);
    return result;
  } catch (error) {
    if (error instanceof TransformError) report(error.dependencies as Dependencies);
    throw error;
  }
}
