import { sumOf } from '../drawing/collections.ts';
import { checkExpansion } from '../drawing/limits.ts';
import { countCurves, isShape } from './shapes.ts';
import { childElements, describeElement, textOf, type XmlDocument, type XmlElement } from './xml.ts';

const GROUPS = new Set(['svg', 'g', 'a', 'switch', 'symbol']);
const UNSUPPORTED = new Set(['image', 'foreignObject', 'script']);
const CHARACTERS_PER_CURVE = 200;

export const isUnsupported = ({ name }: XmlElement): boolean => UNSUPPORTED.has(name);

export const isText = ({ name }: XmlElement): boolean => name === 'text' || name === 'flowRoot';

const isDrawn = (element: XmlElement) =>
  isShape(element) ||
  isText(element) ||
  element.name === 'use' ||
  (GROUPS.has(element.name) && element.name !== 'symbol');

function drawnChildren(element: XmlElement): XmlElement[] {
  if (!GROUPS.has(element.name)) return [];
  const children = childElements(element);
  if (element.name === 'switch') return children.filter(isDrawn).slice(0, 1);
  return children.filter((child) => isDrawn(child) || isUnsupported(child));
}

/** Every copy reads an element's attributes and text anew, so their bulk counts like curves. */
function bulkOf(element: XmlElement): number {
  const attributes = Object.entries(element.attributes).filter(([name]) => name !== 'd' && name !== 'points');
  const children = !GROUPS.has(element.name)
    ? sumOf(childElements(element), bulkOf) + textOf(element).length / CHARACTERS_PER_CURVE
    : 0;
  return (
    children +
    (sumOf(attributes, ([name, value = '']) => name.length + value.length) + element.children.length) /
      CHARACTERS_PER_CURVE
  );
}

/** Which elements draw which. It refuses a drawing that would unfold beyond the limits. */
export class Structure {
  /** An element may be drawn more than once. */
  readonly hasCopies: boolean;
  private readonly byLink = new Map<string | undefined, XmlElement>();

  constructor({ root, elements }: XmlDocument) {
    this.hasCopies = elements.some(({ name }) => name === 'use');
    for (const element of this.hasCopies ? elements.toReversed() : []) {
      if (element.attributes.id) this.byLink.set(`#${element.attributes.id}`, element);
    }
    checkExpansion(root, {
      curves: (element) => countCurves(element) + (this.hasCopies ? bulkOf(element) : 0),
      contents: (element) => this.contentsOf(element).map((child) => [child, 1] as const),
      describe: (element) => `the ${describeElement(element)}`,
    });
  }

  contentsOf(element: XmlElement): XmlElement[] {
    if (element.name !== 'use') return drawnChildren(element);
    const link = Object.keys(element.attributes).find((name) => name === 'href' || name.endsWith(':href'));
    const target = this.byLink.get(element.attributes[link ?? 'href']?.trim());
    return target ? [target] : [];
  }
}
