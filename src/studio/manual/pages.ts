/// <reference types="vite/client" />
// The pages of docs/, bundled as they are, so the manual needs no other host and works offline.
import { Marked } from 'marked';

const TEXTS = import.meta.glob<string>('../../../docs/*.md', { query: '?raw', import: 'default', eager: true });
/** Screenshots are left out: the studio is behind the page. */
const DIAGRAMS = import.meta.glob<string>('../../../docs/images/*.svg', {
  query: '?url',
  import: 'default',
  eager: true,
});
const FOLDER = '../../../docs/';

/** These come first, in this order. */
const FOR_THE_STUDIO = [
  'studio.md',
  'drawing.md',
  'formulas.md',
  'import.md',
  'orders.md',
  'export.md',
  'pictures.md',
  'studio-overlap.md',
  'experiments.md',
];
const rankOf = (file: string) => FOR_THE_STUDIO.indexOf(file) + 1 || FOR_THE_STUDIO.length + 1;

export const MANUAL_PAGES = Object.entries(TEXTS)
  .map(([path, text]) => ({ file: path.slice(FOLDER.length), title: /^# (.*)/.exec(text)?.[1] ?? path, text }))
  .sort((a, b) => rankOf(a.file) - rankOf(b.file));

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** As GitHub names a heading in a link. */
export const headingSlug = (title: string): string =>
  title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    html: ({ text }) => escaped(text),
    image: ({ href, text }) =>
      DIAGRAMS[FOLDER + href] ? `<img src="${escaped(DIAGRAMS[FOLDER + href])}" alt="${escaped(text)}">` : '',
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      if (/^https?:/.test(href)) return `<a href="${escaped(href)}" target="_blank" rel="noreferrer">${label}</a>`;
      const inManual = href.startsWith('#') || FOLDER + href.split('#')[0] in TEXTS;
      return inManual ? `<a href="#" data-place="${escaped(href)}">${label}</a>` : label;
    },
  },
});

/** A link within the manual has its target, such as `export.md#kerf`, in `data-place`. */
export const pageHtml = (text: string): string => markdown.parse(text, { async: false });
