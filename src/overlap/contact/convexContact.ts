import { Contact } from './contact.ts';
import type { Touch } from './field.ts';
import { type Piece, RelativePose } from './piece.ts';

const relative = new RelativePose();

/**
 * Convex polygons, by separating axes: of all edges of both, the least sum of squared depths of the other's corners
 * behind it. Unlike the deepest corner alone, that is smooth where two edges lie flush.
 */
export class ConvexContact extends Contact<Piece> {
  /** The edge that did best so far. It is tried first, since it mostly still does. */
  private edge = 0;
  private edgeIsOfA = true;

  constructor(
    a: Piece,
    b: Piece,
    private readonly polygonA: Float64Array,
    private readonly polygonB: Float64Array,
  ) {
    super(a, b);
  }

  measure(touch: Touch): void {
    touch.effort += 4;
    this.energy = Infinity;
    const { edge, edgeIsOfA } = this;
    this.tryEdges(edgeIsOfA, edge);
    if (this.energy > 0) this.tryEdges(!edgeIsOfA, 0);
    if (this.energy > 0) this.push();
  }

  private tryEdges(ofA: boolean, first: number): void {
    const edges = ofA ? this.polygonA : this.polygonB;
    const corners = ofA ? this.polygonB : this.polygonA;
    relative.look(ofA ? this.a : this.b, ofA ? this.b : this.a);
    const { x, y, cos, sin } = relative;
    let at = first;
    do {
      const normalX = cos * edges[at + 2] - sin * edges[at + 3];
      const normalY = sin * edges[at + 2] + cos * edges[at + 3];
      const level = edges[at] * edges[at + 2] + edges[at + 1] * edges[at + 3] + x * normalX + y * normalY + this.gap;
      let energy = 0;
      let deepest = -Infinity;
      // The other's centre lies within it, so one of its corners is at least that deep.
      if (level > 0 && level * level >= this.energy) energy = Infinity;
      for (let k = 0; k < corners.length && energy < this.energy; k += 4) {
        const depth = level - corners[k] * normalX - corners[k + 1] * normalY;
        if (depth > deepest) deepest = depth;
        if (depth > 0) energy += depth * depth;
      }
      if (energy < this.energy) {
        this.energy = energy;
        this.depth = deepest;
        this.edge = at;
        this.edgeIsOfA = ofA;
      }
      at = at + 4 === edges.length ? 0 : at + 4;
    } while (at !== first && this.energy > 0);
  }

  private push(): void {
    const { edge, edgeIsOfA } = this;
    const source = edgeIsOfA ? this.b : this.a;
    const target = edgeIsOfA ? this.a : this.b;
    const edges = edgeIsOfA ? this.polygonA : this.polygonB;
    const corners = edgeIsOfA ? this.polygonB : this.polygonA;
    relative.look(source, target);
    for (let k = 0; k < corners.length; k += 4) {
      const x = relative.x + relative.cos * corners[k] - relative.sin * corners[k + 1];
      const y = relative.y + relative.sin * corners[k] + relative.cos * corners[k + 1];
      const depth = (edges[edge] - x) * edges[edge + 2] + (edges[edge + 1] - y) * edges[edge + 3] + this.gap;
      if (depth > 0) relative.gather(x, y, -2 * depth * edges[edge + 2], -2 * depth * edges[edge + 3]);
    }
    relative.deliver(source, target, this.weight);
  }
}
