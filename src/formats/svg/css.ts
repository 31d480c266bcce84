import type { CssNode } from 'css-tree';
import generate from 'css-tree/generator';
import parse from 'css-tree/parser';
import { groupBy } from '../drawing/collections.ts';
import { budget, limitError, MAX_SELECTOR_TRIALS, MAX_STYLE_SHEET, type Spend } from '../drawing/limits.ts';
import { excerpt, type Notes } from '../drawing/notes.ts';
import { textOf, type XmlElement } from './xml.ts';

const PROPERTIES = [
  'color',
  'display',
  'visibility',
  'opacity',
  'transform',
  'transform-origin',
  'fill',
  'fill-opacity',
  'fill-rule',
  'stroke',
  'stroke-opacity',
  'stroke-width',
  'stroke-dasharray',
  'font',
  'font-family',
  'font-size',
  'text-anchor',
  'clip-path',
  'mask',
  'marker-start',
  'marker-mid',
  'marker-end',
] as const;

export type Property = (typeof PROPERTIES)[number];
export type Declarations = { readonly [name in Property]?: string };

const KNOWN: ReadonlySet<string> = new Set(PROPERTIES);

interface Block {
  readonly normal: Declarations;
  readonly important: Declarations;
}

/** One compound selector, such as `path.cut`, and how it relates to the one before. */
interface Step {
  readonly tests: ((element: XmlElement) => boolean)[];
  readonly directChild: boolean;
}

interface Rule extends Block {
  readonly steps: readonly Step[];
  /** What the element must have to be worth trying: `#id`, `.class`, a tag name or `*`. */
  readonly key: string;
  readonly specificity: number;
  readonly order: number;
}

const CHARACTERS_PER_TRIAL = 100;

const classesOf = (element: XmlElement) => element.attributes.class?.trim().split(/\s+/) ?? [];

function parseBlock(text: string): Block {
  const [normal, important]: Record<string, string>[] = [{}, {}];
  for (const declaration of text.replace(/\/\*.*?(\*\/|$)/gs, '').split(';')) {
    const colon = declaration.indexOf(':');
    const name = declaration.slice(0, colon).trim().toLowerCase();
    if (colon < 0 || !KNOWN.has(name)) continue;
    const [value, priority] = declaration.slice(colon + 1).split('!');
    (priority ? important : normal)[name] = value.trim();
  }
  return { normal, important };
}

/** A simple selector's test, its weight in the cascade and its index key. */
function simpleSelector(node: CssNode): [Step['tests'][number], number, string?] | undefined {
  if (node.type === 'IdSelector') return [({ attributes }) => attributes.id === node.name, 1e6, `#${node.name}`];
  if (node.type === 'ClassSelector') return [(element) => classesOf(element).includes(node.name), 1e3, `.${node.name}`];
  if (node.type === 'TypeSelector' && node.name === '*') return [() => true, 0];
  if (node.type === 'TypeSelector') return [({ name }) => name === node.name, 1, node.name];
  if (node.type === 'PseudoClassSelector' && node.name === 'root') return [({ parent }) => !parent, 1e3];
  if (node.type !== 'AttributeSelector' || (node.matcher ?? '=') !== '=') return undefined;
  const wanted = node.value?.type === 'String' ? node.value.value : node.value?.name;
  return [({ attributes }) => node.name.name in attributes && (!wanted || attributes[node.name.name] === wanted), 1e3];
}

function compileSelector(nodes: readonly CssNode[]): Pick<Rule, 'steps' | 'key' | 'specificity'> | undefined {
  const steps: Step[] = [{ tests: [], directChild: false }];
  let key = '*';
  let specificity = 0;
  for (const node of nodes) {
    if (node.type === 'Combinator' && (node.name === ' ' || node.name === '>')) {
      steps.push({ tests: [], directChild: node.name === '>' });
      key = '*';
      continue;
    }
    const simple = simpleSelector(node);
    if (!simple) return undefined;
    steps[steps.length - 1].tests.push(simple[0]);
    specificity += simple[1];
    key = simple[2] ?? key;
  }
  return { steps, key, specificity };
}

function matches(steps: readonly Step[], index: number, element: XmlElement, spend: Spend): boolean {
  const { tests, directChild } = steps[index];
  spend(tests.length + 1 + (element.attributes.class?.length ?? 0) / CHARACTERS_PER_TRIAL);
  if (!tests.every((test) => test(element))) return false;
  if (index === 0) return true;
  for (let above = element.parent; above; above = directChild ? undefined : above.parent) {
    if (matches(steps, index - 1, above, spend)) return true;
  }
  return false;
}

function parseRules(css: string, notes: Notes): Rule[] {
  if (css.length > MAX_STYLE_SHEET) throw limitError('characters of CSS', MAX_STYLE_SHEET);
  const sheet = parse(css, { parseValue: false, parseAtrulePrelude: false });
  const rules: Rule[] = [];
  for (const rule of sheet.type === 'StyleSheet' ? sheet.children : []) {
    if (rule.type === 'Atrule' && ['import', 'media'].includes(rule.name))
      notes.add('CSS not applied', `@${rule.name}`);
    if (rule.type !== 'Rule' || rule.prelude.type !== 'SelectorList') continue;
    const declarations = rule.block.children.toArray().filter(({ type }) => type === 'Declaration');
    const block = parseBlock(declarations.map((node) => generate(node)).join(';'));
    for (const selector of rule.prelude.children) {
      const compiled = selector.type === 'Selector' && compileSelector(selector.children.toArray());
      if (compiled) rules.push({ ...compiled, ...block, order: rules.length });
      else notes.add('CSS not applied', excerpt(generate(selector)));
    }
  }
  return rules;
}

/** Gives what an element's attributes, the style sheets and its `style` say about it, by the rules of the cascade. */
export function cascade(elements: readonly XmlElement[], notes: Notes): (element: XmlElement) => Declarations {
  const sheets = elements.filter(({ name }) => name === 'style').map((sheet) => textOf(sheet));
  // Embedded fonts are large, and say nothing about the drawing.
  const css = sheets.join('\n').replace(/base64,[\w+/=\s]*/g, '');
  const rulesByKey = groupBy(parseRules(css, notes), ({ key }) => key);
  const spend = budget('trials of CSS selectors', MAX_SELECTOR_TRIALS);
  const rulesFor = (element: XmlElement): Block[] =>
    ['*', element.name, `#${element.attributes.id}`, ...classesOf(element).map((one) => `.${one}`)]
      .flatMap((key) => rulesByKey.get(key) ?? [])
      .filter(({ steps }) => matches(steps, steps.length - 1, element, spend))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order);
  // Neighbours mostly have the same style.
  let latest = { style: '', block: parseBlock('') };
  return (element) => {
    const { attributes } = element;
    const blocks = rulesByKey.size > 0 ? rulesFor(element) : [];
    const { style } = attributes;
    if (style && style !== latest.style) latest = { style, block: parseBlock(style) };
    if (style) blocks.push(latest.block);
    const declared: Record<string, string | undefined> = {};
    for (const name in attributes) if (KNOWN.has(name)) declared[name] = attributes[name];
    for (const { normal } of blocks) Object.assign(declared, normal);
    for (const { important } of blocks) Object.assign(declared, important);
    return declared;
  };
}
