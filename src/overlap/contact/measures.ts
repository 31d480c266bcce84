import type { Body } from './body.ts';
import { Contact } from './contact.ts';
import { ConvexContact } from './convexContact.ts';
import type { Edges } from './crossable.ts';
import { Crossings } from './crossings.ts';
import type { Touch } from './field.ts';
import type { Piece, Posed } from './piece.ts';
import { Probing } from './probing.ts';
import { RoundContact } from './roundContact.ts';
import { SketchContact } from './sketchContact.ts';
import { type Sketch, sketchKernel } from './sketchKernel.ts';
import type { Wall } from './wall.ts';

/** The rest of a raster's border is for the gaps that searches add to the spacing. */
const RASTER_USE = 0.8;

/** Any two shapes: the probes of each against the field of the other. */
class GeneralContact extends Contact {
  constructor(
    a: Piece,
    b: Posed,
    slack: number,
    private readonly forth: Probing,
    private readonly back?: Probing,
    private readonly crossings?: Crossings,
  ) {
    super(a, b);
    this.slack = slack;
  }

  measure(touch: Touch): void {
    this.energy = 0;
    this.depth = -Infinity;
    this.forth.addTo(this, touch);
    this.back?.addTo(this, touch);
    this.crossings?.addTo(this, touch);
  }
}

const crossingsOf = (a: Posed, edgesA: Edges | undefined, b: Piece, edgesB: Edges) =>
  edgesA?.crossable.size && edgesB.crossable.size ? new Crossings(a, edgesA, b, edgesB) : undefined;

const discOf = ({ round }: Body) => (round?.innerRadius === 0 ? round.probes : undefined);

/** The kernel knows nothing beyond a raster, so the larger sketch's discs must not touch the smaller from there. */
const staysOnRaster = ({ discs }: Sketch, { radius }: Body, { raster }: Sketch, spacing: number) =>
  discs.every((disc) => disc.radius + spacing < RASTER_USE * (raster.halfWidth - radius));

/** The best measure for two pieces. Separating axes square off a gap's corners, so a `spacing` rules them out. */
export function contactBetween(a: Piece, b: Piece, spacing: number): Contact {
  if (a.body.round && b.body.round) return new RoundContact(a, b);
  const [bodyA, bodyB] = [a.body.facing(b.body), b.body.facing(a.body)];
  if (bodyA.convex && bodyB.convex && spacing === 0) return new ConvexContact(a, b, bodyA.convex, bodyB.convex);
  const disc = discOf(bodyA);
  // The general measure is cheapest with the smaller piece second, unless that is a plain disc.
  if (discOf(bodyB) || (!disc && bodyA.radius < bodyB.radius)) return contactBetween(b, a, spacing);
  const other = bodyB.surface;
  if (disc) return new GeneralContact(a, b, other.slack, new Probing(a, disc, b, other.field));
  const own = bodyA.surface;
  const slack = own.slack + other.slack;
  const crossings = crossingsOf(a, own.edges, b, other.edges);
  if (own.sketch && other.sketch && staysOnRaster(own.sketch, bodyB, other.sketch, spacing)) {
    const kernel = sketchKernel();
    if (kernel) return new SketchContact(a, b, slack, own.sketch, other.sketch, kernel, crossings);
  }
  const forth = new Probing(a, own.probes, b, other.field);
  const back = new Probing(b, other.probes, a, own.field);
  return new GeneralContact(a, b, slack, forth, back, crossings);
}

export function contactWithWall(piece: Piece, wall: Wall): Contact {
  const body = wall.hasIslands ? piece.body : piece.body.filled;
  const disc = discOf(body);
  if (disc) return new GeneralContact(piece, wall, wall.slack, new Probing(piece, disc, wall, wall));
  const { probes, outerProbes = probes, field, slack, edges } = body.surface;
  const back = wall.corners && new Probing(wall, wall.corners, piece, field);
  const forth = new Probing(piece, wall.corners ? probes : outerProbes, wall, wall);
  return new GeneralContact(piece, wall, wall.slack + slack, forth, back, crossingsOf(wall, wall.edges, piece, edges));
}
