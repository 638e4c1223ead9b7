export interface Note {
  text: string;
  /** When it must be done. */
  due?: Date;
}

/** Its doc comments become the descriptions that a model reads. */
export interface Notebook {
  /**
   * Saves a note, and gives the number of notes.
   * @param note What to remember.
   * @mut
   */
  add(note: Note): number;
  /**
   * Finds the notes that contain a word.
   * @param word Letter case does not matter.
   */
  search(word: string): Promise<Note[]>;
}

export class MemoryNotebook implements Notebook {
  readonly #notes: Note[] = [];

  add(note: Note): number {
    return this.#notes.push(note);
  }

  async search(word: string): Promise<Note[]> {
    return this.#notes.filter(({ text }) => text.toLowerCase().includes(word.toLowerCase()));
  }
}
