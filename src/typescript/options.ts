import path from 'node:path';
import type { CompilerOptions, CreateSnapshotProgramParams } from 'typescript/sync';
import type { Journal } from '../files/journal.js';
import { installPlaces, withSlashes } from '../files/paths.js';
import { yarnPlaceOf } from '../packages/package.js';
import { ts } from './client.js';

export type ProgramOptions = CreateSnapshotProgramParams['compilerOptions'];

/** `moduleResolution: node`, which TypeScript 7 parses but no longer implements. */
const NODE_10: number = 2;

/** Whether the project's own TypeScript is from before version 6, when `module: commonjs` implied `node`. */
function hasOldTypeScript(configFile: string, journal: Journal): boolean {
  const [directory, wanted] = [path.dirname(configFile), 'typescript/package.json'];
  const manifest = [yarnPlaceOf(directory, wanted) ?? installPlaces(directory, wanted)]
    .flat()
    .map(withSlashes)
    .find((place) => journal.kind(place) === 'file');
  return manifest !== undefined && /"version"\s*:\s*"[0-5]\./.test(journal.text(manifest) ?? '');
}

/** Up to this `target`, which was the default, TypeScript 5 took `module` to be `commonjs`. */
const ES_5: number = 1;

function moduleOptions(options: ProgramOptions, journal: Journal): ProgramOptions {
  const { module, moduleResolution, target = ES_5, configFilePath, customConditions = [] } = options;
  const { ModuleKind, ModuleResolutionKind } = ts;
  if (module !== undefined && module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext) return {};
  const isOld = (): boolean => configFilePath !== undefined && hasOldTypeScript(configFilePath, journal);
  const modern = { module: ModuleKind.Preserve, moduleResolution: ModuleResolutionKind.Bundler };
  if (moduleResolution === NODE_10 || (!moduleResolution && module === ModuleKind.CommonJS && isOld()))
    return { ...modern, resolvePackageJsonExports: false };
  const isCommonJs =
    module === ModuleKind.CommonJS ||
    (module === undefined && !moduleResolution && target <= ES_5 && isOld());
  const isForNode =
    moduleResolution === ModuleResolutionKind.Node16 || moduleResolution === ModuleResolutionKind.NodeNext;
  return {
    ...modern,
    // This makes an `import` statement take a package's `require` types.
    ...(isCommonJs && { module: ModuleKind.CommonJS }),
    ...(isForNode && { customConditions: [...customConditions, 'node'] }),
  };
}

/** TypeScript 7 dropped `baseUrl`; `paths` can say the same. */
function pathOptions({ baseUrl, paths }: ProgramOptions): ProgramOptions & { pathsBasePath?: string } {
  return baseUrl === undefined
    ? {}
    : { baseUrl: undefined, pathsBasePath: baseUrl, paths: { '*': ['*'], ...paths } };
}

/** A user's options, which may date from TypeScript 4, rewritten so that TypeScript 7 sees the types they meant. */
export function modernOptions(parsed: CompilerOptions, journal: Journal): ProgramOptions {
  const options: ProgramOptions = parsed;
  return {
    ...options,
    ...moduleOptions(options, journal),
    ...pathOptions(options),
    // Without these, `string | null` reads as `string`.
    strict: true,
    strictNullChecks: true,
    target: ts.ScriptTarget.ESNext,
    lib: options.lib && [...options.lib, 'lib.esnext.d.ts'],
    // Before TypeScript 6, every installed `@types` package was visible by default.
    types: options.types ?? ['*'],
    allowJs: true,
    jsx: options.jsx ?? ts.JsxEmit.Preserve,
    esModuleInterop: undefined,
    allowSyntheticDefaultImports: undefined,
    outFile: undefined,
    traceResolution: undefined,
    disableSourceOfProjectReferenceRedirect: undefined,
  };
}
