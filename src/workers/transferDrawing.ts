import { MAX_DRAWING_BYTES } from '../formats/drawing/limits.ts';
import { readDrawing } from '../formats/drawing/read.ts';
import type { Drawing, DrawingOptions, DrawingPart } from '../formats/drawing/types.ts';
import { flattenContour } from '../geometry/curves.ts';
import { formatPath, parsePath, ringsToContours } from '../geometry/path.ts';
import { simplifyRing } from '../geometry/rings.ts';

/** Characters of path data that a thumbnail draws as they are. */
const THUMBNAIL_DATA = 20_000;
const THUMBNAIL_STEPS = 300;

/** Path data that is light enough to draw for every part of a long list. */
export interface PartThumbnail {
  /** Absent where the part's own is light enough. */
  readonly outline?: string;
  readonly engraving: string;
}

export interface DrawingWithThumbnails extends Drawing {
  /** One for each part. */
  readonly thumbnails: readonly PartThumbnail[];
}

function coarseOutline(path: string, tolerance: number): string {
  const rings = parsePath(path).map((contour) => simplifyRing(flattenContour(contour, tolerance), tolerance));
  return formatPath(ringsToContours(rings), Math.max(0, -Math.floor(Math.log10(tolerance))));
}

function thumbnailOf({ item, width, height }: DrawingPart): PartThumbnail {
  let engraving = '';
  for (const mark of item.artwork ?? []) {
    if (mark.role === 'engrave' && engraving.length + mark.path.length <= THUMBNAIL_DATA) engraving += mark.path;
  }
  const { path } = item.shape;
  const tolerance = Math.max(width, height) / THUMBNAIL_STEPS;
  return { outline: path.length <= THUMBNAIL_DATA ? undefined : coarseOutline(path, tolerance), engraving };
}

export async function readDrawingFile(file: File, options: DrawingOptions): Promise<DrawingWithThumbnails> {
  // One byte too many is enough for the reader to refuse the file.
  const bytes = new Uint8Array(await file.slice(0, MAX_DRAWING_BYTES + 1).arrayBuffer());
  const drawing = readDrawing(bytes, file.name, options);
  return { ...drawing, thumbnails: drawing.parts.map(thumbnailOf) };
}
