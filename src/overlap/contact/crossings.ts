import type { Contact } from './contact.ts';
import type { Edges } from './crossable.ts';
import type { Touch } from './field.ts';
import { type Piece, type Posed, RelativePose } from './piece.ts';

/** Edges are watched if they come within this share of the radius. */
const SKIN = 0.06;

const relative = new RelativePose();
/** The edge of the first outline that is being looked at, in the frame of the second. */
const seen = new Float64Array(4);
/** How far to the left of the other edge lie the start and end of `seen`, then those of the other of `seen`. */
const sides = new Float64Array(4);

function see(ends: Float64Array, edge: number, scale: number): void {
  for (let k = 0; k < 4; k += 2) {
    seen[k] = relative.x + scale * (relative.cos * ends[4 * edge + k] - relative.sin * ends[4 * edge + k + 1]);
    seen[k + 1] = relative.y + scale * (relative.sin * ends[4 * edge + k] + relative.cos * ends[4 * edge + k + 1]);
  }
}

/** Writes two of `sides`, and tells whether the points lie on both sides of the line, give or take `skin`. */
function straddles(line: Float64Array, at: number, points: Float64Array, from: number, slot: number, skin: number) {
  const dx = line[at + 2] - line[at];
  const dy = line[at + 3] - line[at + 1];
  const inverseLength = 1 / Math.sqrt(dx * dx + dy * dy);
  const start = (dx * (points[from + 1] - line[at + 1]) - dy * (points[from] - line[at])) * inverseLength;
  const end = (dx * (points[from + 3] - line[at + 1]) - dy * (points[from + 2] - line[at])) * inverseLength;
  sides[slot] = start;
  sides[slot + 1] = end;
  return start < end ? start < skin && end > -skin : end < skin && start > -skin;
}

const crosses = (ends: Float64Array, edge: number, skin: number) =>
  straddles(ends, 4 * edge, seen, 0, 0, skin) && straddles(seen, 0, ends, 4 * edge, 2, skin);

/** Edges can cross with every corner outside, as two needles do. Each crossing costs its shortest way to undo. */
export class Crossings {
  /** Pairs of edges, the first's and the second's in turn. */
  private watched: number[] = [];
  private watchedUntil = -1;

  constructor(
    private readonly a: Posed,
    private readonly edgesA: Edges,
    private readonly b: Piece,
    private readonly edgesB: Edges,
  ) {}

  addTo(contact: Contact, touch: Touch): void {
    const { a, b, edgesA, edgesB } = this;
    relative.look(a, b);
    if (a.travel + b.travel > this.watchedUntil) this.watch(touch);
    const { watched } = this;
    const before = contact.energy;
    touch.effort += watched.length >> 1;
    for (let i = 0; i < watched.length; i += 2) {
      if (i === 0 || watched[i] !== watched[i - 2]) see(edgesA.ends, watched[i], a.scale);
      if (crosses(edgesB.ends, watched[i + 1], 0)) this.undo(contact, 4 * watched[i + 1]);
    }
    if (contact.energy > before) relative.deliver(a, b, contact.weight);
  }

  private undo(contact: Contact, at: number): void {
    const { ends } = this.edgesB;
    let least = 0;
    for (let k = 1; k < 4; k++) if (Math.abs(sides[k]) < Math.abs(sides[least])) least = k;
    const isOwnEnd = least < 2;
    const dx = isOwnEnd ? ends[at + 2] - ends[at] : seen[0] - seen[2];
    const dy = isOwnEnd ? ends[at + 3] - ends[at + 1] : seen[1] - seen[3];
    const x = isOwnEnd ? seen[2 * least] : ends[at + 2 * least - 4];
    const y = isOwnEnd ? seen[2 * least + 1] : ends[at + 2 * least - 3];
    const pull = (2 * sides[least]) / Math.sqrt(dx * dx + dy * dy);
    relative.gather(x, y, -pull * dy, pull * dx);
    // The wall's edge moves with its size. A point of the piece stands for its foot on that edge.
    const spread = pull * (dx * (y - relative.y) - dy * (x - relative.x)) + (isOwnEnd ? 0 : 2 * sides[least] ** 2);
    this.a.bySize += (contact.weight * spread) / this.a.scale;
    contact.energy += sides[least] ** 2;
    contact.depth = Math.max(contact.depth, Math.abs(sides[least]));
  }

  private watch(touch: Touch): void {
    const { a, b, edgesA, edgesB } = this;
    const { field, crossable } = edgesB;
    const skin = SKIN * b.body.radius;
    this.watchedUntil = a.travel + b.travel + skin;
    this.watched = [];
    for (const edge of edgesA.crossable) {
      see(edgesA.ends, edge, a.scale);
      touch.x = (seen[0] + seen[2]) / 2;
      touch.y = (seen[1] + seen[3]) / 2;
      const reach = Math.sqrt((seen[0] - touch.x) ** 2 + (seen[1] - touch.y) ** 2) + skin;
      if (touch.x ** 2 + touch.y ** 2 > (reach + b.body.radius) ** 2) continue;
      field.search(touch, reach);
      for (let k = 0; k < field.reachedCount; k++) {
        const other = field.reached[k];
        if (crosses(edgesB.ends, other, skin) && crossable.has(other)) this.watched.push(edge, other);
      }
    }
  }
}
