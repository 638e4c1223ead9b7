export interface Note {
  /** @minLength 1 @maxLength 200 */
  text: string;
  /** When it must be done. */
  due?: Date;
}

export interface Search {
  /** Letter case does not matter. */
  word: string;
  /** @integer @minimum 1 @default 10 */
  limit?: number;
}

/** Its doc comments become the descriptions that a model reads. */
export interface Notebook {
  /**
   * Saves a note, and gives the number of notes.
   * @mut
   */
  add(note: Note): { count: number };
  /** Finds the notes that contain a word. */
  search(search: Search): Promise<{ notes: Note[] }>;
}

export class MemoryNotebook implements Notebook {
  readonly #notes: Note[] = [];

  add(note: Note): { count: number } {
    return { count: this.#notes.push(note) };
  }

  async search({ word, limit }: Search): Promise<{ notes: Note[] }> {
    const found = this.#notes.filter(({ text }) => text.toLowerCase().includes(word.toLowerCase()));
    return { notes: found.slice(0, limit) };
  }
}
