import { transformContour } from '../../geometry/curves.ts';
import { compose, IDENTITY, poseMatrix, scaling, translation } from '../../geometry/matrix.ts';
import type { Contour, Matrix } from '../../geometry/types.ts';
import { append } from '../drawing/collections.ts';
import { joinRuns } from '../drawing/contours.ts';
import { checkExpansion } from '../drawing/limits.ts';
import { meaningfulName } from '../drawing/names.ts';
import { excerpt } from '../drawing/notes.ts';
import { type Measure, type Paint, Sketch } from '../drawing/sketch.ts';
import { DRAWING_UNIT_NAMES, DRAWING_UNITS, type DrawingUnit } from '../drawing/units.ts';
import { DXF_APPLICATION } from '../export/tags.ts';
import { INDEXED_COLOURS, trueColour } from './colours.ts';
import { entityFigure, isTilted, planeMatrix } from './entities.ts';
import { type DxfFile, type DxfRecord, nameKey, parseDxf } from './records.ts';
import { entityText, unescapeUnicode } from './text.ts';

/** What the entities of a block inherit from its INSERT. */
interface Context {
  readonly matrix: Matrix;
  readonly layer: string;
  readonly colour: string;
  readonly name?: string;
}

const MM_PER_INSUNITS = [0, 25.4, 304.8, 1_609_344, 1, 10, 1000, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100];
const BLACK = '#000000';
const HATCH_SOLID = 1;
const BY_BLOCK = 0;
const BY_LAYER = 256;
const LAYER_FROZEN = 1;
const ATTRIBUTE_HIDDEN = 1;
/** In mm. */
const WRITTEN_PRECISION = 1e-3;
/** An entity's curves are not known before it is read. A spline has about this many groups for each. */
const GROUPS_PER_CURVE = 4;
const TEXTS = new Set(['TEXT', 'MTEXT', 'ATTRIB']);
const FILLED = new Set(['HATCH', 'SOLID', 'TRACE']);
const DIMENSIONS = /DIMENSION|LEADER|TOLERANCE/;
/** Templates and windows, which draw nothing themselves. */
const UNDRAWN = new Set(['ATTDEF', 'VIEWPORT']);
const BROKEN_LINES = /dash|hidden|cent(er|re)|phantom|dot|divide|border|acad_iso/i;

function measureOf({ header }: DxfFile, chosen?: DrawingUnit): Measure {
  const stated = MM_PER_INSUNITS[header.get('$INSUNITS')?.number(70) ?? 0];
  const mm = chosen ? DRAWING_UNITS[chosen].mm : stated || 1;
  return {
    unit: DRAWING_UNIT_NAMES.find((name) => DRAWING_UNITS[name].mm === mm),
    mm,
    doubt: chosen || stated ? undefined : 'The file states no unit, so millimetres were assumed',
    rivals: ['mm', 'in', 'cm'],
  };
}

function ownColour(record: DxfRecord): string | undefined {
  return record.has(420) ? trueColour(record.number(420)) : INDEXED_COLOURS[Math.abs(record.number(62, BY_LAYER))];
}

const gridOf = (insert: DxfRecord) => [70, 71].map((code) => Math.max(1, Math.floor(insert.number(code))));

function paintOf(entity: DxfRecord, table: DxfRecord | undefined, { layer, colour, name }: Context): Paint {
  const lineType =
    entity
      .text(6)
      ?.replace(/bylayer/i, '')
      .trim() || table?.text(6);
  const filled = FILLED.has(entity.type) || TEXTS.has(entity.type);
  return {
    place: entity.place,
    stroke: filled ? undefined : colour,
    fill: filled ? colour : undefined,
    fillRule: 'evenodd',
    dashed: BROKEN_LINES.test(lineType ?? ''),
    layer: layer === '0' ? undefined : unescapeUnicode(layer),
    name,
  };
}

/** The paints of an entity that an export has tagged with its role and with each part that it belongs to. */
function taggedPaints(entity: DxfRecord, paint: Paint): Paint[] {
  const tags = entity.has(1001) && entity.split(1001).find((data) => data.text(1001)?.trim() === DXF_APPLICATION);
  if (!tags) return [paint];
  const kind = tags.text(1000)?.trim();
  const colours = kind === 'fill' ? { fill: paint.stroke ?? paint.fill, stroke: undefined } : {};
  const tagged: Paint = { ...paint, ...colours, role: kind === 'cut' ? 'cut' : 'engrave' };
  const owners = tags
    .split(1071)
    .map((owner) => ({ owner: owner.number(1071), name: unescapeUnicode(owner.text(1000) ?? '') }));
  return owners.length > 0 ? owners.map((owner) => ({ ...tagged, ...owner })) : [paint];
}

class DxfReader {
  readonly sketch: Sketch;
  private readonly fills = new Map<string, { contour: Contour; paint: Paint }[]>();

  constructor(
    private readonly file: DxfFile,
    unit?: DrawingUnit,
  ) {
    this.sketch = new Sketch(measureOf(file, unit), true);
    if (file.model.children.some(({ type }) => type === 'INSERT'))
      checkExpansion(file.model, {
        curves: (record) => record.size / GROUPS_PER_CURVE + (record.type === 'POLYLINE' ? record.children.length : 0),
        contents: (record) => this.contentsOf(record),
        describe: (record) =>
          record.type === 'BLOCK' ? `the block ${excerpt(record.text(2) ?? '')}` : `the ${record.place}`,
      });
    const context = { matrix: scaling(this.sketch.measure.mm), layer: '0', colour: BLACK };
    const entities = file.model.children;
    const hasModel = entities.some((entity) => !entity.number(67));
    for (const entity of entities) {
      if (!hasModel || !entity.number(67)) this.draw(entity, context);
      else if (!UNDRAWN.has(entity.type)) this.sketch.notes.add('Left out for being on a paper layout', entity.place);
    }
    for (const outlines of this.fills.values())
      this.sketch.addFigure(
        joinRuns(
          outlines.map(({ contour }) => contour),
          WRITTEN_PRECISION,
        ),
        IDENTITY,
        outlines[0].paint,
      );
  }

  private contentsOf(record: DxfRecord): [DxfRecord, number][] {
    if (record.type === 'POLYLINE') return [];
    const contents = record.children.map((child): [DxfRecord, number] => [child, 1]);
    const block = record.type === 'INSERT' && this.file.blocks.get(nameKey(record.text(2)));
    if (block) contents.push([block, gridOf(record).reduce((columns, rows) => columns * rows)]);
    return contents;
  }

  /** What hides the entity, if anything does. */
  private hiddenBy(entity: DxfRecord, layer: DxfRecord | undefined): string | undefined {
    // Switching off an INSERT's layer hides only those of its entities that take that layer.
    if (layer && (layer.flag(LAYER_FROZEN) || (layer.number(62) < 0 && entity.type !== 'INSERT')))
      return `layer ${excerpt(unescapeUnicode(layer.text(2) ?? ''))}`;
    return entity.number(60) || (entity.type === 'ATTRIB' && entity.flag(ATTRIBUTE_HIDDEN)) ? entity.place : undefined;
  }

  private draw(entity: DxfRecord, outer: Context): void {
    if (UNDRAWN.has(entity.type)) return;
    const written = entity.text(8)?.trim() || '0';
    const layer = written === '0' ? outer.layer : written;
    const table = this.file.layers.get(nameKey(layer));
    const inherited = entity.number(62, BY_LAYER) === BY_BLOCK && !entity.has(420);
    const colour = inherited ? outer.colour : (ownColour(entity) ?? (table && ownColour(table)) ?? BLACK);
    const context = { ...outer, layer, colour };
    const hidden = this.hiddenBy(entity, table);
    if (DIMENSIONS.test(entity.type)) this.sketch.notes.add('Dimensions were ignored', entity.place);
    else if (hidden) this.sketch.notes.add('Left out for being hidden', hidden);
    else if (entity.type === 'INSERT') this.insert(entity, context);
    else
      for (const paint of taggedPaints(entity, paintOf(entity, table, context)))
        this.drawWith(entity, outer.matrix, paint);
  }

  private drawWith(entity: DxfRecord, matrix: Matrix, paint: Paint): void {
    const { sketch } = this;
    const figure = entityFigure(entity);
    if (figure && paint.owner !== undefined && paint.fill)
      this.collectFill(figure.contours, compose(matrix, figure.matrix), paint);
    else if (figure) sketch.addFigure(figure.contours, compose(matrix, figure.matrix), paint);
    else if (TEXTS.has(entity.type)) for (const line of entityText(entity)) sketch.addLabel(line, matrix, paint);
    else sketch.notes.add('Left out for not being lines or text in the plane', paint.place);
    if (figure && entity.type !== 'LINE' && isTilted(entity))
      sketch.notes.add('Read as seen from above, though tilted in space', paint.place);
    if (entity.type === 'HATCH' && !entity.flag(HATCH_SOLID))
      sketch.notes.add('Read as a solid area, without its pattern', paint.place);
  }

  /** An export writes a filled engraving as loose outlines. They fill correctly only as one figure. */
  private collectFill(contours: readonly Contour[], matrix: Matrix, paint: Paint): void {
    for (const contour of contours.filter(({ curves }) => curves.length > 0))
      append(this.fills, `${paint.owner} ${paint.fill} ${paint.layer}`, {
        contour: transformContour(contour, matrix),
        paint,
      });
  }

  private insert(insert: DxfRecord, context: Context): void {
    const name = insert.text(2) ?? '';
    const block = this.file.blocks.get(nameKey(name));
    for (const attribute of insert.children) this.draw(attribute, context);
    if (!block) {
      this.sketch.notes.add('Left out for using a block that is not in the file', `${excerpt(name)} (${insert.place})`);
      return;
    }
    const [x, y] = insert.point(10);
    const pose = poseMatrix({ x, y, angle: insert.number(50), mirrored: false });
    const frame = compose(context.matrix, compose(planeMatrix(insert), pose));
    const [baseX, baseY] = block.point(10);
    const sized = compose(scaling(insert.number(41) || 1, insert.number(42) || 1), translation(-baseX, -baseY));
    const [columns, rows] = gridOf(insert);
    const partName = meaningfulName(unescapeUnicode(block.text(2) ?? name)) ?? context.name;
    for (let cell = 0; cell < columns * rows; cell++) {
      const offset = translation((cell % columns) * insert.number(44), Math.floor(cell / columns) * insert.number(45));
      const inner = { ...context, matrix: compose(frame, compose(offset, sized)), name: partName };
      for (const entity of block.children) this.draw(entity, inner);
    }
  }
}

export const dxfEncoding = (head: string): string | undefined => /\$DWGCODEPAGE\s+3\s+(\w+)/.exec(head)?.[1];

export const readDxf = (text: string, unit?: DrawingUnit): Sketch => new DxfReader(parseDxf(text), unit).sketch;
