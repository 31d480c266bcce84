import type { DrawingOptions } from '../../formats/drawing/types.ts';
import type { PathItem } from '../../problem/scale.ts';
import type { DrawingWithThumbnails, PartThumbnail } from '../../workers/transferDrawing.ts';
import type { Size } from '../pack/sheetSizes.ts';

/** What the person has changed about a part. */
export interface PartEdit {
  readonly name?: string;
  readonly count?: number;
  readonly leftOut?: boolean;
  /** On top of the drawing's. */
  readonly scale?: number;
}

/** One file on its way into the project. */
export interface Review {
  readonly file: File;
  readonly options: DrawingOptions;
  /** The last good reading. */
  readonly drawing?: DrawingWithThumbnails;
  /** Why the file could not be read with these options. */
  readonly fault?: string;
  readonly reading: boolean;
  /** Of the whole drawing, once a size has been typed in. */
  readonly scale: number;
  readonly edits: Readonly<Record<number, PartEdit>>;
}

/** A part with its corrections. Sizes are in the project's units; `factor` takes `item` to them. */
export interface ReviewedPart extends Size {
  readonly item: PathItem;
  readonly factor: number;
  readonly name: string;
  readonly count: number;
  readonly leftOut: boolean;
  readonly holes: number;
  readonly thumbnail: PartThumbnail;
}

export const newReview = (file: File): Review => ({ file, options: {}, reading: true, scale: 1, edits: {} });

/** Corrections are kept by position, so they outlive only a reading that finds the same parts. */
export function withDrawing(review: Review, drawing: DrawingWithThumbnails): Review {
  const summary = (of?: DrawingWithThumbnails) => JSON.stringify(of?.parts.map(({ item }) => [item.name, item.count]));
  const edits = summary(review.drawing) === summary(drawing) ? review.edits : {};
  return { ...review, drawing, edits, fault: undefined, reading: false };
}

/** A new unit replaces the sizes that were typed in. */
export function withOptions(review: Review, options: DrawingOptions): Review {
  const asked = { ...review, options, reading: true };
  if (options.units === review.options.units) return asked;
  const edits = Object.entries(review.edits).map(([index, edit]) => [index, { ...edit, scale: undefined }]);
  return { ...asked, scale: 1, edits: Object.fromEntries(edits) };
}

export function withEdit(review: Review, index: number, edit: PartEdit): Review {
  return { ...review, edits: { ...review.edits, [index]: { ...review.edits[index], ...edit } } };
}

export function reviewedParts({ drawing, fault, options, scale, edits }: Review, mmPerUnit: number): ReviewedPart[] {
  if (!drawing || fault) return [];
  return drawing.parts.map(({ item: read, width, height, holes }, index) => {
    const item = options.keepOrientation ? { ...read, rotation: [0] } : read;
    const { name = item.name, count = item.count, leftOut = false, scale: own = 1 } = edits[index] ?? {};
    const factor = (scale * own) / mmPerUnit;
    const thumbnail = drawing.thumbnails[index];
    return { item, factor, name, count, leftOut, holes, thumbnail, width: width * factor, height: height * factor };
  });
}
