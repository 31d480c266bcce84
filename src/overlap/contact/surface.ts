import { simplifyRing } from '../../geometry/rings.ts';
import type { Point } from '../../geometry/types.ts';
import { type Edges, longEdges, thinEdges } from './crossable.ts';
import type { DistanceField } from './field.ts';
import { discBehind, medialDiscs, outermostDiscs } from './medialDiscs.ts';
import { OutlineField } from './outlineField.ts';
import { centredOutline, type Form } from './outlines.ts';
import {
  alongEdge,
  convexCorners,
  type Edge,
  edgeLength,
  edgesOf,
  type ProbeTree,
  pointProbe,
  probeTree,
} from './probes.ts';
import { RasterField } from './rasterField.ts';
import type { Sketch } from './sketchKernel.ts';
import { RASTER_SIDE } from './sketchSlot.ts';

/**
 * How closely a body follows its shape, as a share of the diameter. At `SKETCH` it is a few discs and a raster, which
 * are fast and give useful directions however deep the overlap; below that it is an outline.
 */
export type Detail = number;
export const SKETCH: Detail = 2e-3;

const RASTER_RADII = 2;
/** In radii: a long edge gets a probe at its middle or, where the shape is thin, a row of them. */
const EDGE_PROBES = { long: 0.15, thin: 0.02, pitch: 0.04 };

export interface Surface {
  readonly field: DistanceField;
  readonly probes: ProbeTree;
  /** Fewer, which do against a convex wall. */
  readonly outerProbes?: ProbeTree;
  /** How far the true boundary may lie from the one that is measured. */
  readonly slack: number;
  readonly edges: Edges;
  /** The same as `probes` and `field`, if the detail is `SKETCH`. */
  readonly sketch?: Sketch;
}

function sketchSurface(form: Form, radius: number): Surface {
  const slack = SKETCH * form.shape.diameter;
  const { rings } = centredOutline(form, slack / 4);
  const exact = new OutlineField(rings);
  const simple = rings.map((ring) => simplifyRing(ring, slack));
  const raster = new RasterField(exact, RASTER_RADII * radius, RASTER_SIDE);
  const discs = medialDiscs(rings, exact, radius, slack);
  return {
    field: raster,
    probes: probeTree(discs),
    outerProbes: probeTree(outermostDiscs(discs)),
    sketch: { raster, discs, slot: 0 },
    slack,
    edges: thinEdges(simple, radius),
  };
}

/** Corners alone would miss walls that coincide, flush rectangles sliding together, and a needle through a curve. */
function pointsOnAndBehind(edge: Edge, field: OutlineField, radius: number): Point[] {
  const { thin, pitch } = EDGE_PROBES;
  const disc = discBehind(field, edge, radius);
  const parts = disc.radius < thin * radius ? Math.ceil(edgeLength(edge) / (pitch * radius)) : 2;
  return [disc.centre, ...Array.from({ length: parts - 1 }, (_, k) => alongEdge(edge, (k + 1) / parts))];
}

function outlineSurface(form: Form, radius: number, detail: Detail): Surface {
  const { rings, slack } = centredOutline(form, detail * form.shape.diameter);
  const field = new OutlineField(rings);
  const edges = edgesOf(rings);
  const longest = edges.reduce((most, edge) => Math.max(most, edgeLength(edge)), 0);
  const long = edges.filter((edge) => edgeLength(edge) >= Math.min(longest, EDGE_PROBES.long * radius));
  const points = long.flatMap((edge) => pointsOnAndBehind(edge, field, radius)).concat(convexCorners(rings));
  return { field, probes: probeTree(points.map(pointProbe)), slack, edges: longEdges(rings, field, radius) };
}

export const surfaceOf = (form: Form, radius: number, detail: Detail): Surface =>
  detail >= SKETCH ? sketchSurface(form, radius) : outlineSurface(form, radius, detail);
