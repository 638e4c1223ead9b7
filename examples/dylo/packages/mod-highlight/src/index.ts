// Importing highlight.js compiles about 190 grammars. The consumer package never does.
import hljs from 'highlight.js';
import { type_of } from 'dynkit/macro';
import { UnknownLanguageError } from './errors';

export { UnknownLanguageError };

export const DEFAULT_LANGUAGE = 'typescript';

export interface Options {
  language?: string;
}

/** @dylo */
export class ModImpl {
  /** Marks up source code as HTML. */
  highlight(code: string, { language = DEFAULT_LANGUAGE }: Options = {}) {
    if (!hljs.getLanguage(language)) throw new UnknownLanguageError(language);
    return { language, html: hljs.highlight(code, { language }).value };
  }

  /** The names of the languages that it knows. */
  languages() {
    return hljs.listLanguages();
  }

  /** An implementation can use macros, since its own build expands them. */
  optionsType() {
    return type_of<Options>().text;
  }
}
