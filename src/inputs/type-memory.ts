// What the checker said about each file's macros is kept, and stands in for the checker while nothing has changed
// that could make it say something else.
import { noteHandled } from '../files/check-plan.js';
import { contentHash, hashOfText, readText } from '../files/content.js';
import { Journal } from '../files/journal.js';
import { withoutBom } from '../files/paths.js';
import { Problem } from '../model/problem.js';
import { chosenConfig } from '../packages/chosen-config.js';
import type { SourceText } from '../typescript/workspace.js';
import { type Packed, Packer, Unpacker } from './packing.js';
import { Reading } from './reading.js';
import { Store } from './store.js';
import type { TypeInputs } from './type-files.js';
import { currentSynopsis, haveSameTypes, synopsisAt } from './versions.js';

interface Memory {
  /** The text of the file, as the checker was shown it. */
  readonly text: string;
  readonly inputs: TypeInputs;
  /** For each purpose that the file was read for, the result of each read in turn, as JSON. */
  readonly answers: Readonly<Record<string, string>>;
}

const store = new Store<Memory>('types');
const recent = new Map<string, Memory>();

/** Loaded late, so that a build that needs no checker never pays for the code that drives it. */
function checker(): typeof import('./type-files.js') {
  return require('./type-files.js');
}

function keep(file: string, memory: Memory): Memory {
  recent.set(file + chosenConfig(), memory);
  store.set(file, chosenConfig(), memory);
  return memory;
}

/** The hashes that these files have now, if none of them was edited in a way that bears on a type. */
function afterHarmlessEdits(files: TypeInputs['files']): TypeInputs['files'] | undefined {
  let current = files;
  for (const [file, hash] of Object.entries(files)) {
    const now = contentHash(file);
    if (now === hash) continue;
    const before = synopsisAt(file, hash, () => undefined);
    if (!before || !haveSameTypes(before, currentSynopsis(file, now))) return undefined;
    current = { ...current, [file]: now };
  }
  return current;
}

function isSameInputs(a: TypeInputs, b: TypeInputs): boolean {
  const essence = ({ config, ambient, imports, files }: TypeInputs): string =>
    JSON.stringify([config, ambient, imports, files]);
  return essence(a) === essence(b);
}

/** The project's layout is in doubt, so the checker must say whether the same files are still behind the types. */
function confirmed(source: SourceText, old: TypeInputs, moment: object): TypeInputs | undefined {
  try {
    const { inputs, isTorn } = checker().askForInputs(source, moment);
    return isSameInputs(old, inputs) && !isTorn ? inputs : undefined;
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** The memory brought up to date, if it still holds for `source`. */
function renewed(memory: Memory | undefined, source: SourceText, moment: object): Memory | undefined {
  if (!memory) return undefined;
  const { file, text } = source;
  const synopsis = (given: string): ReturnType<typeof synopsisAt> => {
    const plain = withoutBom(given);
    return synopsisAt(file, hashOfText(plain), () => plain);
  };
  if (memory.text !== text && !haveSameTypes(synopsis(memory.text), synopsis(text))) return undefined;
  const { config, layout, lookUps } = memory.inputs;
  const hasLayout =
    Reading.hasLayout(config, layout, file, moment) &&
    lookUps.every((saved) => Journal.from(saved).changes().length === 0);
  const files = afterHarmlessEdits(memory.inputs.files);
  if (!files) return undefined;
  const inputs = hasLayout
    ? { ...memory.inputs, files }
    : confirmed(source, { ...memory.inputs, files }, moment);
  if (!inputs) return undefined;
  const isUnchanged = hasLayout && files === memory.inputs.files && text === memory.text;
  if (isUnchanged) recent.set(file + chosenConfig(), memory);
  return isUnchanged ? memory : keep(file, { ...memory, text, inputs });
}

function latestMemory(file: string): Memory | undefined {
  return recent.get(file + chosenConfig()) ?? store.get(file, chosenConfig());
}

function inputsOnDisk(file: string, moment: object): TypeInputs {
  const memory = latestMemory(file);
  // A JavaScript file or a component is shown to the checker under a name that is not on disk.
  const isKnown = memory && (!memory.inputs.isOnDisk || hashOfText(memory.text) === contentHash(file));
  const text = isKnown ? memory.text : (readText(file) ?? readText(file.replace(/\.tsx?$/, '')) ?? '');
  const source = { file, text };
  const { inputs } =
    renewed(memory, source, moment) ??
    keep(file, { text, inputs: checker().askForInputs(source, moment).inputs, answers: {} });
  noteHandled(file);
  return inputs;
}

const inputsByMoment = new WeakMap<object, Map<string, TypeInputs>>();

/** What a file's types come from as the disk stands. The checker is asked only if that may have changed. */
export function currentInputs(file: string, moment: object): TypeInputs {
  const known = inputsByMoment.get(moment) ?? new Map<string, TypeInputs>();
  inputsByMoment.set(moment, known);
  if (!known.has(file)) known.set(file, inputsOnDisk(file, moment));
  return known.get(file)!;
}

/** The reads of one file's types, during one expansion. */
export class TypeReads {
  #memory: Memory | undefined;
  /** The remembered answers that have yet to be given. */
  #recalled: Packed[] | undefined;
  readonly #unpacker = new Unpacker();
  readonly #packer = new Packer();
  /** The answers that the checker gave. An entry is `undefined` if its read failed, or gave more than data. */
  readonly #asked: (Packed | undefined)[] = [];
  #hasStarted = false;

  /** Reads for one `purpose` must come in the same order whenever the file's types are the same. */
  constructor(
    readonly source: SourceText,
    private readonly purpose: string,
  ) {}

  /** Gives what `ask` gave last time, if that still holds. */
  read<R>(ask: () => R): R {
    this.#start();
    if (this.#recalled?.length) return this.#unpacker.unpack(this.#recalled.shift()!) as R;
    const index = this.#asked.push(undefined) - 1;
    const answer = ask();
    this.#asked[index] = this.#packer.pack(answer);
    return answer;
  }

  /**
   * Ends the reads, and gives what they came from. `isTorn` says that they saw more than one state of the project.
   * The answers are kept only if `isClean`, since a warning must be found again to be shown again.
   */
  finish(isClean: boolean): { inputs: TypeInputs; isTorn: boolean } {
    this.#start();
    noteHandled(this.source.file);
    const memory = this.#memory;
    if (memory && this.#asked.length === 0) return { inputs: memory.inputs, isTorn: false };
    const { inputs, isTorn } = checker().askForInputs(this.source, this.source);
    const isSame = memory !== undefined && isSameInputs(memory.inputs, inputs);
    if (isTorn || (this.#recalled && !isSame)) return { inputs, isTorn: true };
    const answers = { ...(isSame && memory.answers) };
    if (isClean && !this.#recalled && !this.#asked.includes(undefined))
      answers[this.purpose] = JSON.stringify(this.#asked);
    keep(this.source.file, { text: this.source.text, inputs, answers });
    return { inputs, isTorn };
  }

  #start(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    this.#memory = renewed(latestMemory(this.source.file), this.source, this.source);
    const answers = this.#memory?.answers[this.purpose];
    if (answers !== undefined) this.#recalled = JSON.parse(answers) as Packed[];
  }
}
