import path from 'node:path';
import type { API, Program } from 'typescript/sync';
import { Problem, problemsIn } from '../model/problem.js';
import { noteHandled } from '../files/check-plan.js';
import { Journal } from '../files/journal.js';
import { ancestors, withoutBom } from '../files/paths.js';
import { chosenConfig } from '../packages/chosen-config.js';
import {
  type Config,
  configsAbove,
  type ConfigSource,
  isForJavaScript,
  nearestConfig,
  readConfig,
  referencedConfig,
} from './config.js';
import { readingAs } from './disk.js';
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

/** What one expansion has read. */
export interface Visit {
  /** What was read to find the project. */
  readonly journal: Journal;
  /** Whether the program has changed since the expansion's first read. */
  readonly isTorn: boolean;
}

/** Finds the project that a file belongs to. */
class Workspace {
  readonly #configs = new Map<string, Config>();
  readonly #projects = new Map<string, Project>();
  /** The last moment at which each project was known to agree with the disk. */
  readonly #checkedAt = new WeakMap<Project, object>();

  constructor(readonly api: API) {}

  /** The project of `file`, brought up to date for it. */
  projectOf({ file, text }: SourceText, journal: Journal, moment: object): Project {
    const { source } = this.#owningConfig(file, journal);
    const key = JSON.stringify(source);
    let project = this.#projects.get(key);
    if (!project) this.#checkedAt.set((project = new Project(this.api, this.#config(source, true))), moment);
    if (this.#checkedAt.get(project) !== moment && project.needsWholeCheck(file, withoutBom(text))) {
      project.catchUp();
      this.#checkedAt.set(project, moment);
    }
    noteHandled(file);
    this.#markUsed(key, project);
    return project;
  }

  isOpen(project: Project): boolean {
    return this.#projects.get(JSON.stringify(project.config.source)) === project;
  }

  #markUsed(key: string, project: Project): void {
    this.#projects.delete(key);
    this.#projects.set(key, project);
    for (const [oldKey, old] of this.#projects) {
      if (this.#projects.size <= MAX_OPEN_PROJECTS) break;
      this.#projects.delete(oldKey);
      old.dispose();
    }
  }

  /** Its settings are those of the disk. Its list of files is too, if that is asked for. */
  #config(source: ConfigSource, withFileList: boolean): Config {
    const key = JSON.stringify(source);
    const project = this.#projects.get(key);
    const known = project?.config ?? this.#configs.get(key);
    if (known?.journal.changes(withFileList ? undefined : known.files).length === 0) return known;
    project?.catchUp();
    const config = project?.config ?? readConfig(this.api, source);
    this.#configs.set(key, config);
    return config;
  }

  /** The configurations that may own `file`, best first. */
  *#candidates(file: string, journal: Journal, withFileList: boolean): Generator<Config> {
    const nearest = nearestConfig(file, journal);
    // `tsc` pays no heed to a jsconfig, so a tsconfig further up keeps the files that it lists.
    const outer = isForJavaScript(nearest)
      ? [...configsAbove(file, journal)].find((source) => !isForJavaScript(source))
      : undefined;
    const sources = new Map([outer ?? nearest, nearest].map((source) => [source.file, source]));
    for (const source of sources.values()) {
      const config = this.#config(source, withFileList);
      if (sources.size > 1 || config.references.length > 0)
        for (const read of config.files) journal.text(read);
      yield config;
      for (const reference of config.references.map(referencedConfig)) {
        if (!sources.has(reference.file) && journal.kind(reference.file) === 'file')
          sources.set(reference.file, reference);
      }
    }
  }

  /** Unless one is chosen: the nearest tsconfig, or the project among its references that lists the file or its closest neighbours. */
  #owningConfig(file: string, journal: Journal): Config {
    if (chosenConfig()) return this.#config({ file: chosenConfig() }, false);
    const nearest = nearestConfig(file, journal);
    const first = this.#config(nearest, false);
    if (first.references.length === 0 && !isForJavaScript(nearest)) return first;
    // The file may be newer than the lists.
    for (const withFileList of [false, true]) {
      for (const config of this.#candidates(file, journal, withFileList))
        if (config.rootFiles.has(file) || config.rootFiles.has(file.replace(/\.tsx?$/, ''))) return config;
    }
    if (isForJavaScript(nearest)) return first;
    const candidates = [...this.#candidates(file, journal, false)];
    for (const directory of ancestors(path.dirname(file))) {
      for (const config of candidates) {
        for (const root of config.rootFiles) if (root.startsWith(`${directory}/`)) return config;
      }
    }
    return first;
  }
}

let workspace: Workspace | undefined;
const visits = new WeakMap<SourceText, { project: Project; journal: Journal; program: Program }>();

/**
 * Runs `read` on the up-to-date project that holds `source`. It may run more than once.
 * The disk is looked at only before the first read of an expansion, and once for all reads that share a `moment`.
 */
export function readProject<R>(
  source: SourceText,
  read: (project: Project, visit: Visit) => R,
  moment: object = source,
): R {
  const earlier = visits.get(source);
  return withChecker((api) => {
    if (workspace?.api !== api) workspace = new Workspace(api);
    const isOpen = earlier && workspace.isOpen(earlier.project);
    const journal = isOpen ? earlier.journal : new Journal();
    const project = isOpen ? earlier.project : workspace.projectOf(source, journal, moment);
    const attempt = (): R => {
      const program = earlier?.program ?? project.program;
      visits.set(source, { project, journal, program });
      return readingAs(project.reader, () => read(project, { journal, isTorn: program !== project.program }));
    };
    try {
      return attempt();
    } catch (error) {
      if (!problemsIn(error).some((problem) => problem instanceof UnresolvedProblem)) throw error;
      const { program } = project;
      project.catchUp();
      if (project.program === program) throw error;
      return attempt();
    }
  });
}
