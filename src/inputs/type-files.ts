import path from 'node:path';
import type { SourceFile } from 'typescript/ast';
import type { Program } from 'typescript/sync';
import { packageOf } from '../project/package.js';
import { isInstalled, withoutBom } from '../project/paths.js';
import { importClosure } from '../typescript/imports.js';
import type { Project } from '../typescript/project.js';
import { readProject, type SourceText } from '../typescript/workspace.js';

/** Everything on disk that can change what a type means in one file. */
export interface TypeDependencies {
  /** Each with the text that the checker holds for it, if it is a source file. */
  readonly files: ReadonlyMap<string, string | undefined>;
  readonly ambient: AmbientFiles;
}

/** The files that take effect without an import. The list can grow though none of them changes. */
export interface AmbientFiles {
  readonly config: string;
  readonly files: readonly string[];
}

interface Survey {
  readonly ambient: AmbientFiles;
  /** What every file of the project depends on. */
  readonly shared: Map<string, string | undefined>;
  readonly manifests: Map<string, string | undefined>;
}

const surveys = new WeakMap<Program, Survey>();

function isAmbient({ fileName, externalModuleIndicator, moduleAugmentations }: SourceFile): boolean {
  // A JavaScript file with no imports is far more often a build's own output than a source of types.
  return externalModuleIndicator ? moduleAugmentations.length > 0 : /\.(tsx|[cm]?ts)$/.test(fileName);
}

/** A type's `id` holds the name of its package. */
function addManifest(files: Map<string, string | undefined>, file: string, { manifests }: Survey): void {
  const directory = path.dirname(file);
  if (!manifests.has(directory)) manifests.set(directory, packageOf(file).manifestFile);
  const manifest = manifests.get(directory);
  if (manifest) files.set(manifest, undefined);
}

function surveyOf({ program, config }: Project): Survey {
  const known = surveys.get(program);
  if (known) return known;
  const ambient = program
    .getSourceFileNames()
    .filter((file) => !program.getSourceFileMetadata(file)?.isDefaultLibrary)
    .filter((file) => isAmbient(program.getSourceFile(file)!))
    .sort();
  const survey: Survey = {
    ambient: { config: config.source.file, files: ambient },
    shared: new Map(),
    manifests: new Map(),
  };
  for (const file of ambient) {
    const reachable = isInstalled(file) ? [file] : importClosure(program, file, (next) => !isInstalled(next));
    for (const reached of reachable) {
      addManifest(survey.shared, reached, survey);
      // Packages such as @types/node have hundreds of global files. Their version stands for them all.
      if (!isInstalled(reached)) survey.shared.set(reached, program.getSourceFile(reached)?.text);
    }
  }
  surveys.set(program, survey);
  return survey;
}

export function ambientFiles(source: SourceText): AmbientFiles {
  return readProject(source, (project) => surveyOf(project).ambient);
}

/** The declaring files alone would miss barrels, aliases and a conditional type's inputs, so this takes all imports. */
export function typeDependencies(source: SourceText): TypeDependencies {
  return readProject(source, (project) => {
    const survey = surveyOf(project);
    const program = project.programWith(source.file, withoutBom(source.text));
    const files = new Map(survey.shared);
    for (const file of project.config.files) files.set(file, undefined);
    for (const file of importClosure(program, source.file, () => true)) {
      files.set(file, program.getSourceFile(file)?.text);
      addManifest(files, file, survey);
    }
    files.delete(source.file);
    return { files, ambient: survey.ambient };
  });
}
