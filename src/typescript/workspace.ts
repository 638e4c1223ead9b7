import { existsSync } from 'node:fs';
import path from 'node:path';
import type { API } from 'typescript/sync';
import { Problem, problemsIn } from '../model/problem.js';
import { stampOf } from '../project/content.js';
import { ancestors, withoutBom } from '../project/paths.js';
import { type Config, type ConfigSource, nearestConfig, readConfig, referencedConfig } from './config.js';
import { withChecker } from './process.js';
import { Project } from './project.js';

/** Each open program holds its own types, so a monorepo's least recently used are closed. */
const MAX_OPEN_PROJECTS = 12;

/** A file as Babel sees it. One object stands for one expansion of the file. */
export interface SourceText {
  /** A real path with a TypeScript extension. The file need not exist. */
  readonly file: string;
  readonly text: string;
}

/** Something is missing that a file which appeared since the program was read might supply. */
export class UnresolvedProblem extends Problem {}

/** Finds the project that a file belongs to. */
class Workspace {
  readonly #configs = new Map<string, { config: Config; stamp: string }>();
  readonly #projects = new Map<string, Project>();

  constructor(private readonly api: API) {}

  projectOf(file: string): Project {
    const config = this.#owningConfig(file);
    const key = JSON.stringify(config.source);
    const project = this.#projects.get(key) ?? new Project(this.api, config);
    this.#projects.delete(key);
    this.#projects.set(key, project);
    for (const [oldKey, old] of this.#projects) {
      if (this.#projects.size <= MAX_OPEN_PROJECTS) break;
      this.#projects.delete(oldKey);
      old.dispose();
    }
    return project;
  }

  #config(source: ConfigSource): Config {
    const key = JSON.stringify(source);
    const stampFiles = ({ files }: Config): string => files.map((file) => stampOf(file)).join();
    const known = this.#configs.get(key);
    if (known && known.stamp === stampFiles(known.config))
      return this.#projects.get(key)?.config ?? known.config;
    const config = readConfig(this.api, source);
    this.#configs.set(key, { config, stamp: stampFiles(config) });
    return config;
  }

  /** The nearest tsconfig, or the project among its references that lists the file or its closest neighbours. */
  #owningConfig(file: string): Config {
    const nearest = this.#config(nearestConfig(file));
    if (nearest.rootFiles.has(file) || nearest.references.length === 0) return nearest;
    const candidates = new Map([[nearest.source.file, nearest]]);
    for (const config of candidates.values()) {
      if (config.rootFiles.has(file)) return config;
      for (const source of config.references.map(referencedConfig)) {
        if (!candidates.has(source.file) && existsSync(source.file))
          candidates.set(source.file, this.#config(source));
      }
    }
    for (const directory of ancestors(path.dirname(file))) {
      for (const config of candidates.values()) {
        for (const root of config.rootFiles) if (root.startsWith(`${directory}/`)) return config;
      }
    }
    return nearest;
  }
}

const workspaces = new WeakMap<API, Workspace>();
const refreshedFor = new WeakMap<Project, SourceText>();

/** Runs `read` on the up-to-date project that holds `source`. It may run more than once. */
export function readProject<R>(source: SourceText, read: (project: Project) => R): R {
  return withChecker((api) => {
    let workspace = workspaces.get(api);
    if (!workspace) workspaces.set(api, (workspace = new Workspace(api)));
    const project = workspace.projectOf(source.file);
    const wasInUse = refreshedFor.has(project);
    if (wasInUse && refreshedFor.get(project) !== source)
      project.refresh(source.file, withoutBom(source.text));
    refreshedFor.set(project, source);
    try {
      return read(project);
    } catch (error) {
      if (!wasInUse || !problemsIn(error).some((problem) => problem instanceof UnresolvedProblem))
        throw error;
      project.reload();
      return read(project);
    }
  });
}
