import { SaxesParser } from 'saxes';
import { InputError } from '../../errors.ts';
import { budget, limitError, MAX_ATTRIBUTES, MAX_DEPTH, MAX_ELEMENTS, MAX_ENTITY_TEXT } from '../drawing/limits.ts';
import { excerpt, plainText } from '../drawing/notes.ts';

export interface XmlElement {
  /** Without the prefix, if that stands for SVG. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: (XmlElement | string)[];
  readonly parent?: XmlElement;
  readonly line: number;
}

export interface XmlDocument {
  readonly root: XmlElement;
  /** In document order. */
  readonly elements: readonly XmlElement[];
  /** The first few. Programs sign their files there. */
  readonly comments: readonly string[];
}

const COMMENTS_KEPT = 5;
const ENTITY_DECLARATION = /<!ENTITY\s+([\w.:-]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
/** Faults that hand-edited and pasted files have, and that leave the drawing in no doubt. */
const HARMLESS =
  /XML declaration|outside of root|malformed comment|disallowed character\.|duplicate attribute|undefined entity/;

/** With eight handlers set, V8 turns a plain `SaxesParser` into a slow dictionary. A subclass has room for them. */
class Parser extends SaxesParser {}

export const childElements = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => typeof child !== 'string');

export const textOf = (element: XmlElement): string =>
  element.children.map((child) => (typeof child === 'string' ? child : textOf(child))).join('');

export function describeElement({ name, attributes, line }: XmlElement): string {
  const label = attributes['inkscape:label'] ?? attributes.id;
  return `${name === 'g' ? 'group' : name.slice(0, 40)}${label ? ` ${excerpt(label)}` : ''} on line ${line}`;
}

/** Entities are expanded when used, and against a budget. External ones are never fetched: they stand for nothing. */
function declareEntities(doctype: string, entities: Record<string, string>): void {
  const spend = budget('characters from XML entities', MAX_ENTITY_TEXT);
  const open = new Set<string>();
  const expanded = new Map<string, string>();
  const expand = (name: string, value: string) => {
    if (open.has(name)) throw new InputError(`The XML entity ${excerpt(name)} refers to itself without end.`);
    if (open.size >= MAX_DEPTH) throw limitError('levels of nesting', MAX_DEPTH);
    if (value.includes('<'))
      throw new InputError(`The XML entity ${excerpt(name)} holds elements, which is not supported.`);
    open.add(name);
    const text = expanded.get(name) ?? value.replace(/&([\w.:-]+);/g, (whole, inner) => entities[inner] ?? whole);
    open.delete(name);
    expanded.set(name, text);
    spend(text.length);
    return text;
  };
  for (const [, name, double, single] of doctype.matchAll(ENTITY_DECLARATION)) {
    if (!(name in entities)) Object.defineProperty(entities, name, { get: () => expand(name, double ?? single ?? '') });
  }
}

/** Counted before the tree is built, which alone could exhaust a small heap. */
function checkElementCount(text: string): void {
  const spend = budget('elements', MAX_ELEMENTS);
  for (const startTag = /<[^!?/]/g; startTag.test(text); ) spend(1);
}

export function parseXml(text: string): XmlDocument {
  checkElementCount(text);
  const parser = new Parser();
  const elements: XmlElement[] = [];
  const comments: string[] = [];
  const open: XmlElement[] = [];
  let line = 1;
  let prefix = '';
  let attributeCount = 0;
  const addText = (content: string) => void open.at(-1)?.children.push(content);
  parser.ENTITIES.nbsp = '\u00a0';
  parser.on('doctype', (doctype) => declareEntities(doctype, parser.ENTITIES));
  parser.on('comment', (comment) => void (comments.length < COMMENTS_KEPT && comments.push(comment)));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentagstart', () => {
    // A line break that ends the name has already been read.
    line = parser.line - (parser.column === 0 ? 1 : 0);
    attributeCount = 0;
  });
  parser.on('attribute', () => {
    if (++attributeCount > MAX_ATTRIBUTES) throw limitError('attributes on one element', MAX_ATTRIBUTES);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length >= MAX_DEPTH) throw limitError('levels of nesting', MAX_DEPTH);
    if (name.endsWith(':svg')) prefix = name.slice(0, -'svg'.length);
    const parent = open.at(-1);
    const element = {
      name: name.slice(name.startsWith(prefix) ? prefix.length : 0),
      attributes,
      children: [],
      parent,
      line,
    };
    parent?.children.push(element);
    elements.push(element);
    open.push(element);
  });
  parser.on('closetag', () => void open.pop());
  parser.on('error', ({ message }) => {
    if (HARMLESS.test(message)) return;
    const fault = plainText(message.replace(/^\d+:\d+: /, '').slice(0, 100)).replace(/\.$/, '');
    throw new InputError(`The SVG is damaged on line ${parser.line}, column ${parser.column}: ${fault}.`);
  });
  parser.write(text).close();
  const root = elements.find(({ name }) => name === 'svg');
  if (!root) throw new InputError('The file is XML, but has no <svg> element.');
  return { root, elements, comments };
}
