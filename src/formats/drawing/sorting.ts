import { boxDiagonal } from '../../geometry/box.ts';
import { groupBy, sumOf } from './collections.ts';
import { type Clues, coversPage, findFrames } from './frame.ts';
import { type Loop, strokesOfLoop } from './loop.ts';
import type { Nesting } from './nesting.ts';
import { colourOf, describePen } from './pens.ts';
import type { Label, Stroke } from './sketch.ts';
import type { Trace } from './trace.ts';
import type { Setting } from './tuning.ts';

/** A part as it lies in the drawing. */
export interface Workpiece {
  /** Largest first. Several only where the file says that they belong together. */
  readonly outlines: Loop[];
  readonly holes: Loop[];
  /** Cuts that bound nothing, and engraving. */
  readonly marks: (Stroke & { readonly role: 'cut' | 'engrave'; readonly trace: Trace })[];
  readonly labels: Label[];
}

/** What lies just inside a loop: a part's material, or the scrap in one of its holes. */
interface Ground {
  readonly piece: Workpiece;
  readonly scrap: boolean;
  readonly engraved: boolean;
}

const WHITE = '#ffffff';
/** A pen that outlines this share of the parts' area is a cutting pen everywhere. */
const CUTTING_SHARE = 0.05;
/** An island in a hole is no part if it is a detail and smaller across than this share of the part around it. */
const ISLAND_SHARE = 0.15;

const pieceOf = (outline: Loop): Workpiece => ({ outlines: [outline], holes: [], marks: [], labels: [] });

/** Decides for each loop whether it is a sheet, a part, a hole or engraving. */
export class Sorting {
  pieces: Workpiece[] = [];
  readonly frames: readonly Loop[];
  /** One outline holds all the others, or is a sheet. */
  readonly enclosed: boolean;
  private readonly grounds = new Map<Loop | undefined, Ground>();
  private readonly cuttingPens: ReadonlySet<string>;

  constructor(
    nesting: Nesting,
    private readonly clues: Clues,
    private readonly setting: Setting,
  ) {
    const backgrounds = nesting.roots.filter((root) => this.isBackground(root));
    for (const { ink } of backgrounds) setting.notes.add('Left out as a background or guide', ink.place);
    const roots = without(nesting.roots, backgrounds);
    this.frames = findFrames(roots, clues, setting);
    this.enclosed = this.frames.length > 0 || (roots.length === 1 && roots[0].children.length > 0);
    const outermost = without(roots, this.frames);
    const total = sumOf(outermost, ({ area }) => area);
    const outlining = [...groupBy(outermost, ({ ink }) => ink.pen)].filter(
      ([, loops]) => sumOf(loops, ({ area }) => area) >= CUTTING_SHARE * total,
    );
    this.cuttingPens = new Set(outlining.map(([key]) => key));
    const passed = new Set([...backgrounds, ...this.frames]);
    for (const loop of nesting.loops) if (!passed.has(loop)) this.grounds.set(loop, this.settle(loop));
    this.dropStrayLettering();
  }

  pieceAround(loop: Loop | undefined): Workpiece | undefined {
    return this.grounds.get(loop)?.piece;
  }

  private isCutLine({ ink }: Loop): boolean {
    return ink.stroke !== undefined && this.clues.pens.hint(ink) !== 'engrave';
  }

  private isBackground(root: Loop): boolean {
    const { ink, children } = root;
    if (this.clues.pens.stated(ink) || this.clues.frame === 'sheet') return false;
    if (ink.stroke) return !this.isCutLine(root) && children.some((child) => this.isCutLine(child));
    if (ink.fill === WHITE) return children.some((child) => colourOf(child.ink) !== WHITE);
    const drawnOn = children.some((child) => this.isCutLine(child) && child.ink.fill !== WHITE);
    return drawnOn && coversPage(root, this.clues.page, this.setting.tolerance.gap);
  }

  private settle(loop: Loop): Ground {
    const ground = this.grounds.get(loop.parent);
    if (!ground || (ground.scrap && this.isInlay(loop, ground))) {
      this.pieces.push(pieceOf(loop));
      return { piece: this.pieces[this.pieces.length - 1], scrap: false, engraved: false };
    }
    const { piece, scrap } = ground;
    const cuts = this.cutsThrough(loop, ground);
    if (cuts && !scrap) {
      piece.holes.push(loop);
      return { piece, scrap: true, engraved: false };
    }
    if (cuts) this.setting.notes.add('Small islands in holes stay with the part around them', loop.ink.place);
    for (const { contour, ink } of strokesOfLoop(loop))
      piece.marks.push({ contour, ink, trace: loop.trace, role: cuts ? 'cut' : 'engrave' });
    return { piece, scrap, engraved: !cuts };
  }

  /** A part of its own, lying in another's hole. */
  private isInlay(loop: Loop, { piece: { outlines }, engraved }: Ground): boolean {
    if (engraved || !(this.isCutLine(loop) || !outlines[0].ink.stroke || this.clues.pens.stated(loop.ink)))
      return false;
    const largestIsland = Math.min(this.setting.tolerance.detail, ISLAND_SHARE * boxDiagonal(outlines[0].trace.box));
    return loop.children.length > 0 || boxDiagonal(loop.trace.box) > largestIsland;
  }

  private cutsThrough(loop: Loop, { piece, engraved }: Ground): boolean {
    const { ink } = loop;
    const [outline] = piece.outlines;
    const { pens } = this.clues;
    if (pens.stated(ink)) return true;
    if (!ink.stroke) return !engraved && !outline.ink.stroke && this.showsAsHole(loop, outline);
    if (ink.pen === outline.ink.pen && Boolean(ink.dashed) === Boolean(outline.ink.dashed)) return true;
    const hint = pens.hint(ink);
    if (hint === 'cut' || hint === 'engrave') return hint === 'cut';
    if (!outline.ink.stroke || ink.stroke === outline.ink.stroke || this.cuttingPens.has(ink.pen)) return true;
    const cuts = this.clues.isHole(loop, outline);
    this.setting.notes.add(
      `Closed lines in another colour than their part's outline were taken for ${cuts ? 'holes' : 'engraving'}`,
      describePen(ink),
    );
    return cuts;
  }

  /** For an area within an area. */
  private showsAsHole({ ink, clockwise }: Loop, outline: Loop): boolean {
    if (ink !== outline.ink)
      return this.clues.pens.hint(ink) !== 'engrave' && (ink.fill === WHITE || ink.fill === outline.ink.fill);
    const solid = ink.fillRule === 'nonzero' && clockwise === outline.clockwise;
    if (solid)
      this.setting.notes.add('Inner outlines that the nonzero fill rule leaves solid are not holes', ink.place);
    return !solid;
  }

  /** Beside parts with cut lines, engraving that lies on no part is a caption. */
  private dropStrayLettering(): void {
    const { pieces, setting } = this;
    if (!pieces.some(({ outlines }) => this.isCutLine(outlines[0]))) return;
    const engravingPens = new Set(pieces.flatMap(({ marks }) => marks.map(({ ink }) => ink.pen)));
    const isStray = ({ outlines: [outline] }: Workpiece) => {
      if (this.isCutLine(outline) || this.clues.pens.stated(outline.ink)) return false;
      const small = boxDiagonal(outline.trace.box) < setting.tolerance.detail;
      return small || outline.ink.fill === WHITE || engravingPens.has(outline.ink.pen);
    };
    const strays = new Set(pieces.filter(isStray));
    for (const { outlines } of strays)
      setting.notes.add('Left out as engraving that lies on no part', outlines[0].ink.place);
    for (const [loop, { piece }] of this.grounds) if (strays.has(piece)) this.grounds.delete(loop);
    this.pieces = pieces.filter((piece) => !strays.has(piece));
  }
}

/** Puts each removed loop's children in its place. Largest first. */
function without(loops: readonly Loop[], removed: readonly Loop[]): Loop[] {
  const gone = new Set(removed);
  return loops.flatMap((loop) => (gone.has(loop) ? loop.children : [loop])).sort((a, b) => b.area - a.area);
}
