// Somebody else's plugin: plain JavaScript, installed after the tool was built.
import { escapeHtml, Plugins } from '@site/core';
import { z } from 'zod';

Plugins.register(
  { name: 'banner', description: 'Puts a line of text above each page.' },
  (_host, { text }) => ({
    transform(page) {
      page.body = `<aside>${escapeHtml(text)}</aside>\n${page.body}`;
      return page;
    },
  }),
  // The banner is no part of what there is to read.
  { config: z.strictObject({ text: z.string() }), after: ['reading-time'] },
);
