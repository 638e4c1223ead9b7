import { escapeHtml, Page, Plugins } from '@site/core';
import { register_plugin } from 'dynkit/macro';

register_plugin(
  Plugins,
  { name: 'contents', description: 'Lists the pages in index.html, if there is none.' },
  (host) => ({
    finish(pages) {
      if (host.has('index.html')) return;
      // Sorting in place is safe: no other plugin sees this array.
      pages.sort((a, b) => a.title.localeCompare(b.title, 'en'));
      const items = pages.map(({ url, title }) => `<li><a href="${url}">${escapeHtml(title)}</a></li>\n`);
      const page = new Page('index.html', 'Contents', `<h1>Contents</h1>\n<ul>\n${items.join('')}</ul>\n`);
      host.addFile(page.path, page.toHtml());
    },
  }),
);
