import { existsSync } from 'node:fs';
import path from 'node:path';
import type { API } from 'typescript/sync';
import { ancestors } from '../project/paths.js';
import { stampOf } from '../project/stamp.js';
import { type Config, type ConfigSource, nearestConfig, readConfig, referencedConfig } from './config.js';
import { Project } from './project.js';

/** Each open program holds its own types, so a monorepo's least recently used are closed. */
const MAX_OPEN_PROJECTS = 12;

/** Finds the project that a file belongs to. */
export class Workspace {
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
