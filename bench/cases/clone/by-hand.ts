import { copyGroup } from './drawing.js';
import { driver, isDrawing, isLarge } from './driver.js';
import type { Page, Section, Site } from './site.js';

const copySection = (section: Section): Section =>
  'image' in section
    ? { image: section.image, width: section.width }
    : { heading: section.heading, words: section.words, note: section.note };

const copyPage = ({ id, title, updated, author, tags, sections }: Page): Page => ({
  id,
  title,
  updated: new Date(updated.getTime()),
  author: { name: author.name, contact: { email: author.contact.email, isPublic: author.contact.isPublic } },
  tags: tags.slice(),
  sections: sections.map(copySection),
});

function copySite({ id, pages, redirects, languages }: Site): Site {
  const copy: Site = { id, pages: pages.map(copyPage), redirects: new Map(), languages: new Set(languages) };
  for (const [from, { to }] of redirects) copy.redirects.set(from, { to });
  return copy;
}

export { operations } from './driver.js';
export const { run, outcome } = driver(isDrawing ? copyGroup : isLarge ? copySite : copyPage);
