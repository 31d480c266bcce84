import { wantedParts } from '../../job/demand.ts';
import { randomNormal } from '../../optimize/random.ts';
import { Touch } from '../../overlap/contact/field.ts';
import type { Layout, Placement } from '../../problem/types.ts';
import type { SearchContext, Steps } from '../context.ts';
import { separate } from '../polish/separate.ts';
import { ROUGH } from '../polish/tuning.ts';
import { Scene } from '../relaxation/scene.ts';
import {
  type Cut,
  growPatterns,
  hardenPattern,
  type PeriodicPattern,
  randomCut,
  type Site,
  sitesIn,
} from './pattern.ts';
import { laySites, roomAt } from './start.ts';

const SITES_PER_STEP = 3000;

interface Crop {
  readonly cut: Cut;
  readonly inside: readonly Site[];
  /** The number of sites inside, plus under 1 for how nearly one more fits. */
  readonly score: number;
  readonly looked: number;
}

/** `scene` holds one copy, which tries each site. */
function crop(scene: Scene, pattern: PeriodicPattern, cut: Cut): Crop {
  const [piece] = scene.loose;
  const { radius } = piece.body;
  const sites = sitesIn(scene.room, pattern, cut);
  const touch = new Touch();
  let nearestMiss = radius ** 2;
  const inside = sites.filter((site) => {
    const room = roomAt(scene, site, touch);
    const isPlain = room < 0 || scene.job.sheet.keepOut.length === 0;
    if (isPlain && Math.abs(room) > radius + scene.job.margin) return room > 0;
    laySites(scene, [site], [piece]);
    const energy = scene.assembly.measurePiece(piece);
    if (energy > 0) nearestMiss = Math.min(nearestMiss, energy);
    return energy === 0;
  });
  return { cut, inside, score: inside.length + 1 - Math.sqrt(nearestMiss) / radius, looked: sites.length };
}

function* bestCrop({ random, tuning }: SearchContext, scene: Scene, pattern: PeriodicPattern): Steps<readonly Site[]> {
  const { most, nudging } = tuning.periodic;
  const nudged = ({ turn, shift }: Cut): Cut => {
    const [u, v] = shift.map((share) => (share + nudging.shift * random() * randomNormal(random) + 1) % 1);
    return { turn, shift: [u, v] };
  };
  let best = crop(scene, pattern, randomCut(pattern, random));
  for (let cuts = 1, looked = 0, rested = 0; cuts < most.cuts && looked < most.sites; cuts++) {
    const tried = crop(scene, pattern, random() < nudging.share ? nudged(best.cut) : randomCut(pattern, random));
    if (tried.score > best.score) best = tried;
    looked += tried.looked;
    if (looked - rested < SITES_PER_STEP) continue;
    rested = looked;
    yield;
  }
  return best.inside;
}

/**
 * For copies of one part, without pins, in containers of fixed size: the densest periodic packing that is found,
 * cropped where most of it fits and repeated over the sheets. Offers it, and returns it if it is certified.
 */
export function* periodicLayout(context: SearchContext): Steps<Layout | undefined> {
  const { job, tuning } = context;
  const [part, other] = wantedParts(job);
  if (!part || other || part.pins.length > 0) return undefined;
  const grown = yield* growPatterns(context, part, tuning.periodic.croppingTrials);
  const pattern = yield* hardenPattern(context, grown);
  if (!pattern) return undefined;

  const sample = { item: part.item, x: 0, y: 0, angle: 0, mirrored: part.sides[0], sheet: 0 };
  const scene = new Scene(job, { placements: [sample] }, ROUGH);
  scene.assembly.setGaps({ caution: 1 });
  const sites = (yield* bestCrop(context, scene, pattern)).toSorted((a, b) => a.x - b.x);
  const sheet = sites.slice(0, part.count).map((site) => {
    laySites(scene, [site], scene.loose);
    return scene.layout().placements[0];
  });
  if (sheet.length === 0) return undefined;
  const length = Math.min(part.count, sheet.length * job.sheet.stock);
  const placements = Array.from(
    { length },
    (_, i): Placement => ({ ...sheet[i % sheet.length], sheet: Math.floor(i / sheet.length) }),
  );
  return yield* separate(context, { placements }, 1);
}
