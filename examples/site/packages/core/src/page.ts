import { clone_dyn } from 'dynkit/macro';
import { escapeUTF8 } from 'entities/escape';

@clone_dyn
export class Page {
  #notes: string[] = [];

  constructor(
    /** Where it goes in the output folder, such as `guides/set up.html`. */
    readonly path: string,
    /** Plain text. */
    public title: string,
    /** HTML. */
    public body: string,
  ) {}

  /** Its address, relative to the root of the site. */
  get url(): string {
    return this.path.split('/').map(encodeURIComponent).join('/');
  }

  /** Adds a line of plain text to the footer. */
  addNote(text: string): void {
    this.#notes.push(text);
  }

  toHtml(): string {
    return `<!doctype html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeUTF8(this.title)}</title>
<style>body { max-width: 42rem; margin: 2rem auto; padding: 0 1rem; font: 1rem/1.6 system-ui }</style>
<main>
${this.body}</main>
<footer>${this.#notes.map((note) => `<p>${escapeUTF8(note)}</p>`).join('')}</footer>
`;
  }
}
