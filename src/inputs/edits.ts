// Judges what has changed on disk since the checker read a project. A change is *local* if it leaves each import leading
// to the same file and the same files ambient. Then it concerns only the expansions whose types reach that file.
import path from 'node:path';

import { statsOf } from '../files/content.js';
import { type Change, list, type Listing } from '../files/journal.js';
import { SOURCE_FILE, withSlashes } from '../files/paths.js';
import { isOfPackage } from '../packages/own-build.js';
import { packageOf } from '../packages/package.js';
import type { Synopsis } from './synopsis.js';
import { currentSynopsis, haveSameTypes, synopsisAt } from './versions.js';

/** The project as the checker read it. */
export interface Baseline {
  /** Whether its tsconfig takes in JavaScript files that nothing imports. */
  readonly listsJavaScript: boolean;
  /** Whether the order of imports may decide a type, through the order in which globals merge. */
  readonly ordersGlobals: boolean;
  /** The hash of the text that the checker read, if it read the file. */
  hashOf(file: string): string | undefined;
  /** The program's files that are not those of a package. `isRoot` says that the tsconfig lists one. */
  sources(): Readonly<Record<string, { readonly text: string; readonly isRoot: boolean }>>;
}

/** These declare no global, wherever they are imported. */
const DECLARES_NO_GLOBAL = /^(node:|dynkit(-runtime)?(\/|$))/;

function without(items: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
}

const difference = (a: readonly string[], b: readonly string[]): string[] => [
  ...without(a, b),
  ...without(b, a),
];

/** `a` for `a.ts`, `a.d.ts` and `a.ios.js` alike. */
const stemOf = (name: string): string => name.replace(/(?<=.)\..*/, '');

/** One look at the disk. */
export class EditJudge {
  readonly #listings = new Map<string, Listing>();
  readonly #harmless = new Map<string, boolean>();

  constructor(private readonly baseline: Baseline) {}

  isLocal({ topic, path: target, before }: Change): boolean {
    if (isOfPackage(`${target}/`) || before === undefined) return false;
    if (topic === 'text') return this.#isLocalEdit(target, before);
    if (topic === 'kind') return before === 'file' && this.#isSimplyGone(target);
    return topic === 'listing' && this.#isLocalListing(target, JSON.parse(before) as Listing);
  }

  #list(directory: string): Listing {
    if (!this.#listings.has(directory)) this.#listings.set(directory, list(directory));
    return this.#listings.get(directory)!;
  }

  #oldSynopsis(file: string): Synopsis | undefined {
    const hash = this.baseline.hashOf(file);
    return hash ? synopsisAt(file, hash, () => this.baseline.sources()[file]?.text) : undefined;
  }

  #isLocalEdit(file: string, oldHash: string): boolean {
    // A manifest or a tsconfig is no source, and so has no synopsis.
    if (oldHash === '' || (!SOURCE_FILE.test(file) && !this.baseline.sources()[file])) return false;
    const before = this.#oldSynopsis(file);
    const after = currentSynopsis(file);
    if (!before || !after || path.basename(file) === 'package.json') return false;
    if ((before.isAmbient || after.isAmbient) && !haveSameTypes(before, after)) return false;
    if (before.imports.join() !== after.imports.join() && this.baseline.ordersGlobals) return false;
    return (
      difference(before.stars, after.stars).length === 0 &&
      difference(before.imports, after.imports).every((specifier) => this.#bringsNothing(specifier, file)) &&
      without(after.exports, before.exports).every((name) => !this.#mayClashInBarrel(name))
    );
  }

  /** The loss of its text is judged as an edit. This only makes sure that no folder takes over its imports. */
  #isSimplyGone(file: string): boolean {
    const folder = path.join(path.dirname(file), stemOf(path.basename(file)));
    return this.baseline.sources()[file] !== undefined && !statsOf(file) && !statsOf(folder);
  }

  #isLocalListing(directory: string, before: Listing): boolean {
    const now = this.#list(directory);
    const isSearched = (name: string): boolean => !name.startsWith('.') && name !== 'node_modules';
    const files = difference(before.files, now.files);
    // A package.json names the types beside it.
    if (files.includes('package.json') || difference(before.symlinks, now.symlinks).length > 0) return false;
    // The files of a folder that has gone are changes of their own.
    const folders = without(now.directories, before.directories).filter(isSearched);
    const stems = new Set(files.filter((name) => this.#isListed(name)).map(stemOf));
    // Of `a.ts`, `a.d.ts` and `a.js`, the tsconfig lists one. So a file that comes or goes hides or uncovers another.
    const namesakes = now.files.filter((name) => this.#isListed(name) && stems.has(stemOf(name)));
    return (
      namesakes.every((name) => this.#declaresNothing(`${directory}/${name}`)) &&
      folders.every((name) =>
        this.#isLocalListing(`${directory}/${name}`, this.#asIfEmpty(`${directory}/${name}`)),
      )
    );
  }

  /** A new folder's own package.json is about no file that was there before. */
  #asIfEmpty(directory: string): Listing {
    const files = this.#list(directory).files.filter((name) => name === 'package.json');
    return { files, directories: [], symlinks: [] };
  }

  #isListed(name: string): boolean {
    return /\.(tsx|[cm]?ts)$/.test(name) || (this.baseline.listsJavaScript && SOURCE_FILE.test(name));
  }

  /** Whether the globals are the same with this file in the program as without it. */
  #declaresNothing(file: string): boolean {
    if (!this.#harmless.has(file)) {
      // Files may import each other. Whichever of them declares something fails the whole judgement.
      this.#harmless.set(file, true);
      const { isAmbient, imports } = currentSynopsis(file) ?? { isAmbient: true, imports: [] };
      this.#harmless.set(
        file,
        !isAmbient && imports.every((specifier) => this.#bringsNothing(specifier, file)),
      );
    }
    return this.#harmless.get(file)!;
  }

  /** Whether the globals are the same with this import as without it. */
  #bringsNothing(specifier: string, importer: string): boolean {
    if (DECLARES_NO_GLOBAL.test(specifier)) return true;
    if (this.baseline.ordersGlobals) return false;
    if (!/^\.\.?(\/|$)/.test(specifier)) return this.#isImportedBesides(specifier, importer);
    const target = withSlashes(path.resolve(path.dirname(importer), specifier));
    const inFolder = this.#list(target).files;
    if (isOfPackage(target) || inFolder.includes('package.json')) return false;
    const named = (directory: string, stem: string): string[] =>
      this.#list(directory).files.flatMap((name) => (stemOf(name) === stem ? `${directory}/${name}` : []));
    // It leads to one of these, whatever the tsconfig says of extensions and suffixes.
    const candidates = [
      ...named(path.dirname(target), stemOf(path.basename(target))),
      ...named(target, 'index'),
    ];
    // With none, it is a style sheet or the like, or else it may lead into another project.
    if (candidates.length === 0) return /\.\w+$/.test(specifier) && !SOURCE_FILE.test(specifier);
    return candidates.every((file) => this.baseline.sources()[file]?.isRoot || this.#declaresNothing(file));
  }

  /** Whether a file of the same package that is always in the program imported it, and still does. */
  #isImportedBesides(specifier: string, importer: string): boolean {
    const { root } = packageOf(importer);
    return Object.entries(this.baseline.sources()).some(
      ([file, { text, isRoot }]) =>
        isRoot &&
        text.includes(specifier) &&
        packageOf(file).root === root &&
        this.#oldSynopsis(file)?.imports.includes(specifier) &&
        currentSynopsis(file)?.imports.includes(specifier),
    );
  }

  /** Behind `export *`, a file that begins to export a name can take it over from another file. */
  #mayClashInBarrel(name: string): boolean {
    const sources = Object.entries(this.baseline.sources());
    if (!sources.some(([, { text }]) => /\bexport\s*(type\s*)?\*/.test(text))) return false;
    const mention = new RegExp(`(?<![\\w$])${name.replace(/[^\w]/g, '.')}(?![\\w$])`);
    return sources.some(
      ([file, { text }]) => mention.test(text) && (this.#oldSynopsis(file)?.exports.includes(name) ?? true),
    );
  }
}
