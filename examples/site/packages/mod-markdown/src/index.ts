import { decodeHTML } from 'entities';
import { Marked } from 'marked';
import { parse } from 'yaml';

export interface Rendered {
  /** Plain text: the front matter's `title`, or else the first top-level heading. */
  title?: string;
  html: string;
}

/** Part of every cache key. Raise it when the same Markdown starts to give other HTML. */
export const REVISION = 1;

/** The address of a Markdown file's page. Anything else stays as it is. */
export function toHtmlPath(path: string): string {
  return path.replace(/\.(md|markdown)$/i, '.html');
}

const FRONT_MATTER = /^---[ \t]*\n(?!\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/;
/** The path of a link with no scheme and no host. */
const LOCAL_PATH = /^(?![a-z][a-z\d+.-]*:|\/\/)[^?#]*/i;

/** @dylo */
export class ModImpl {
  #marked = new Marked({
    walkTokens(token) {
      if (token.type === 'link') token.href = token.href.replace(LOCAL_PATH, toHtmlPath);
    },
  });

  /** Renders Markdown whose lines end in `\n`. */
  render(text: string): Rendered {
    const [frontMatter = '', yaml = ''] = FRONT_MATTER.exec(text) ?? [];
    const html = this.#marked.parse(text.slice(frontMatter.length), { async: false });
    // The blank line keeps an error's line number true, and the schema keeps `title: 1.10` as text.
    const title: unknown = parse(`\n${yaml}`, { schema: 'failsafe' })?.title;
    if (typeof title === 'string') return { title, html };
    const heading = /<h1\b[^>]*>(.*?)<\/h1>/s.exec(html)?.[1];
    return { title: heading && decodeHTML(heading.replace(/<[^<>]*>/g, '')).trim(), html };
  }
}
