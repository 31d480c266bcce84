import { growBox } from '../../geometry/box.ts';
import { Touch } from '../../overlap/contact/field.ts';
import type { Piece } from '../../overlap/contact/piece.ts';
import type { SearchContext } from '../context.ts';
import type { Scene } from '../relaxation/scene.ts';
import { type PeriodicPattern, randomCut, type Site, sitesIn } from './pattern.ts';

/** The distance from a site to the wall. */
export function roomAt({ assembly }: Scene, { x, y }: Pick<Site, 'x' | 'y'>, touch: Touch): number {
  touch.x = x;
  touch.y = y;
  assembly.wall.locate(touch);
  return touch.distance;
}

/** Returns the copies that got a site. */
export function laySites(scene: Scene, sites: readonly Site[], copies: readonly Piece[]): Piece[] {
  for (const [i, { x, y, angle, mirrored }] of sites.entries()) {
    scene.setMirrored(copies[i], mirrored);
    copies[i].moveTo(x, y);
    copies[i].turnTo(angle);
  }
  return copies.slice(0, sites.length);
}

/** Lays copies of one part on the sites of its pattern that lie deepest in the container. Returns those that got one. */
export function layPattern(
  { random, tuning }: SearchContext,
  scene: Scene,
  pattern: PeriodicPattern,
  copies: readonly Piece[],
): Piece[] {
  const touch = new Touch();
  const { radius } = copies[0].body;
  const cuts = Array.from({ length: tuning.periodic.cutsForStart }, () => {
    const deepest = sitesIn(growBox(scene.room, radius), pattern, randomCut(pattern, random))
      .map((site) => ({ ...site, room: roomAt(scene, site, touch) }))
      .sort((a, b) => b.room - a.room)
      .slice(0, copies.length);
    const misfit = deepest.reduce((sum, { room }) => sum + Math.max(0, radius + scene.job.margin - room) ** 2, 0);
    return { deepest, misfit };
  });
  const [{ deepest }] = cuts.sort((a, b) => b.deepest.length - a.deepest.length || a.misfit - b.misfit);
  return laySites(scene, deepest, copies);
}
