import { InputError } from '../../errors.ts';
import { compose, determinant, translation } from '../../geometry/matrix.ts';
import type { Contour, Matrix } from '../../geometry/types.ts';
import { meaningfulName } from '../drawing/names.ts';
import { type Paint, Sketch } from '../drawing/sketch.ts';
import type { DrawingUnit } from '../drawing/units.ts';
import { cascade, type Declarations } from './css.ts';
import { fitViewBox, readPage } from './page.ts';
import { isShape, listedContours, measuredContours } from './shapes.ts';
import { isText, isUnsupported, Structure } from './structure.ts';
import { INITIAL_STYLE, inheritStyle, isClear, paintsOf, type Style } from './style.ts';
import { textLines } from './text.ts';
import { aroundPoint, lengthReader, parseTransform, resolveLength } from './values.ts';
import { childElements, describeElement, parseXml, type XmlDocument, type XmlElement } from './xml.ts';

/** What an element inherits. */
interface Context {
  readonly matrix: Matrix;
  readonly style: Style;
  readonly tags: Pick<Paint, 'layer' | 'name' | 'role' | 'owner'>;
}

const EFFECTS = ['clip-path', 'mask', 'marker-start', 'marker-mid', 'marker-end'] as const;

/** Says which element an error is about. */
function within<T>(element: XmlElement, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError)
      throw new InputError(`The ${describeElement(element)} is damaged. ${error.message}`);
    throw error;
  }
}

function ownMatrix({ transform, 'transform-origin': origin }: Declarations, style: Style): Matrix | undefined {
  if (!transform) return undefined;
  const [x, y = '50%'] = (origin ?? '0 0').replaceAll('center', '50%').trim().split(/\s+/);
  return aroundPoint(
    parseTransform(transform),
    resolveLength(x, style, style.width) ?? 0,
    resolveLength(y, style, style.height) ?? 0,
  );
}

class SvgReader {
  readonly sketch: Sketch;
  private readonly structure: Structure;
  private readonly declarationsOf: (element: XmlElement) => Declarations;
  private readonly unpainted: [Contour[], Matrix, Paint][] = [];
  private readonly parsed = new Map<XmlElement, Contour[]>();
  private readonly isExport: boolean;
  private owners = 0;

  constructor(document: XmlDocument, unit?: DrawingUnit) {
    const { root, elements } = document;
    const { measure, matrix, box, ...yardstick } = readPage(document, unit);
    this.sketch = new Sketch(measure, false, box);
    this.structure = new Structure(document);
    this.isExport = 'data-curvepack' in root.attributes;
    this.declarationsOf = cascade(elements, this.sketch.notes);
    const context = this.enter(root, { matrix, style: { ...INITIAL_STYLE, ...yardstick }, tags: {} });
    if (context) for (const child of this.structure.contentsOf(root)) this.draw(child, context);
    this.settleUnpainted();
  }

  /** A path is parsed once, however often it is used. */
  private contoursOf(element: XmlElement, style: Style): Contour[] {
    const listed = this.parsed.get(element) ?? listedContours(element);
    if (listed && this.structure.hasCopies) this.parsed.set(element, listed);
    return listed ?? measuredContours(element, style);
  }

  private note(heading: string, element: XmlElement): undefined {
    this.sketch.notes.add(heading, describeElement(element));
  }

  /** Undefined if the element is hidden. */
  private enter(element: XmlElement, outer: Context): Context | undefined {
    const declared = this.declarationsOf(element);
    const style = inheritStyle(outer.style, declared);
    const hidden = declared.display?.trim() === 'none' || isClear(declared.opacity ?? '');
    if (hidden || (!style.visible && isShape(element))) return this.note('Left out for being hidden', element);
    if (EFFECTS.some((effect) => declared[effect]?.includes('url(')))
      this.note('Read whole and plain, without clipping, masks or arrowheads', element);
    const own = within(element, () => ownMatrix(declared, style));
    return { matrix: own ? compose(outer.matrix, own) : outer.matrix, style, tags: this.tagsOf(element, outer.tags) };
  }

  private tagsOf({ name, attributes, parent }: XmlElement, outer: Context['tags']): Context['tags'] {
    const label = attributes['inkscape:label'] ?? attributes['data-name'] ?? attributes['serif:id'] ?? attributes.id;
    const part = this.isExport ? attributes['data-part'] : undefined;
    // Most programs write a layer as a named group at the top.
    const isLayer =
      attributes['inkscape:groupmode'] === 'layer' || (name === 'g' && !parent?.parent && part === undefined);
    const role = attributes['data-role'];
    const ownName = name === 'svg' || attributes['inkscape:groupmode'] ? undefined : meaningfulName(label);
    return {
      layer:
        attributes['data-layer'] ??
        (isLayer ? (attributes['inkscape:label'] ?? meaningfulName(label)) : undefined) ??
        outer.layer,
      name: part ?? (outer.owner ? outer.name : (ownName ?? outer.name)),
      role: role === 'cut' || role === 'engrave' ? role : outer.role,
      owner: part === undefined ? outer.owner : ++this.owners,
    };
  }

  /** `user` is the `use` element that calls for this one. */
  private draw(element: XmlElement, outer: Context, user?: XmlElement): void {
    const context = this.enter(element, outer);
    if (!context) return;
    if (isUnsupported(element)) this.note('Left out for not being lines or text', element);
    else if (isShape(element)) this.drawShape(element, context);
    else if (!isText(element)) this.drawContents(element, context, user);
    else if (!childElements(element).some(({ name }) => name === 'textPath')) this.drawText(element, context);
    else this.note('Left out for being text on a path (convert it to outlines)', element);
  }

  private drawContents(element: XmlElement, context: Context, user?: XmlElement): void {
    const contents = this.structure.contentsOf(element);
    const isUse = element.name === 'use';
    if (isUse && contents.length === 0)
      this.note('Left out for referring to something that is not in the file', element);
    const inner = within(element, () => this.innerContext(element, context, user));
    for (const child of contents) this.draw(child, inner, isUse ? element : undefined);
  }

  private innerContext(element: XmlElement, context: Context, user?: XmlElement): Context {
    if (!['use', 'svg', 'symbol'].includes(element.name)) return context;
    const { style } = context;
    const length = lengthReader(element.attributes, style);
    const matrix = compose(context.matrix, translation(length('x'), length('y')));
    if (element.name === 'use') return { ...context, matrix };
    const given = lengthReader(user?.attributes ?? {}, style);
    const view = fitViewBox(
      element,
      given('width', length('width', style.width)),
      given('height', length('height', style.height)),
    );
    return {
      ...context,
      matrix: compose(matrix, view.matrix),
      style: { ...style, width: view.width, height: view.height },
    };
  }

  private drawShape(element: XmlElement, { matrix, style, tags }: Context): void {
    const contours = within(element, () => this.contoursOf(element, style));
    const { fill, stroke } = paintsOf(style);
    const paint: Paint = {
      layer: tags.layer,
      name: tags.name,
      role: tags.role,
      owner: tags.owner,
      place: describeElement(element),
      stroke,
      fill: element.name === 'line' ? undefined : fill,
      fillRule: style.fillRule,
      strokeWidth: stroke ? Math.abs(style.strokeWidth) * Math.sqrt(Math.abs(determinant(matrix))) : undefined,
      dashed: style.dashed && stroke !== undefined,
    };
    if (paint.stroke || paint.fill) this.sketch.addFigure(contours, matrix, paint);
    else this.unpainted.push([contours, matrix, paint]);
  }

  private drawText(element: XmlElement, context: Context): void {
    const styleOf = (span: XmlElement, style: Style) => this.enter(span, { ...context, style })?.style;
    for (const { line, style } of textLines(element, context.style, styleOf)) {
      const paints = paintsOf(style);
      if (!style.visible || !(paints.fill || paints.stroke)) this.note('Left out for being hidden', element);
      else this.sketch.addLabel(line, context.matrix, { ...context.tags, ...paints, place: describeElement(element) });
    }
  }

  /** Shapes without paint are invisible helpers, unless they are all there is: then the style sheet is missing. */
  private settleUnpainted(): void {
    const allThereIs = this.sketch.figures.length === 0;
    for (const [contours, matrix, paint] of this.unpainted) {
      if (allThereIs) this.sketch.addFigure(contours, matrix, { ...paint, stroke: '#000000' });
      this.sketch.notes.add(
        `${allThereIs ? 'Read as black lines' : 'Left out'} for having neither stroke nor fill`,
        paint.place,
      );
    }
  }
}

export const svgEncoding = (head: string): string | undefined =>
  /<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];

export const readSvg = (text: string, unit?: DrawingUnit): Sketch => new SvgReader(parseXml(text), unit).sketch;
