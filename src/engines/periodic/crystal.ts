// The densest packing of the plane is seldom the best for a container, where whole rows have to fit between the walls.

import { boxCentre, growBox } from '../../geometry/box.ts';
import { toDegrees } from '../../geometry/matrix.ts';
import type { Point } from '../../geometry/types.ts';
import { Lbfgs } from '../../optimize/lbfgs.ts';
import type { Contact } from '../../overlap/contact/contact.ts';
import { contactWithWall } from '../../overlap/contact/measures.ts';
import { Piece } from '../../overlap/contact/piece.ts';
import type { Scene } from '../relaxation/scene.ts';
import { type Cell, pullSite } from './cell.ts';
import { type CellSite, numbersOf, type PeriodicPattern, patternOf, type Site, sitesIn } from './pattern.ts';
import { roomAt } from './start.ts';

/** After the cell's eight numbers come the place of its first copy, and the container's size. */
const [ORIGIN, SIZE] = [8, 10];

/** So many sites of a pattern, whose cell has been bent until they take the least container. */
export interface Crystal {
  readonly pattern: PeriodicPattern;
  readonly sites: readonly Site[];
  readonly size: number;
  /** The size at which it would be rid of its overlap, about. */
  readonly trueSize: number;
}

/** The sites that lie deepest in the container, and how far the worst of them sticks out. */
export interface Selection {
  readonly pattern: PeriodicPattern;
  readonly sites: readonly CellSite[];
  readonly excess: number;
}

/** Cuts crystals from the patterns of one cell. It uses the wall of the scene, whose size it changes. */
export class CrystalPress {
  /** For each copy of the cell, pieces that stand in for it at the wall. */
  private readonly contacts: Contact[][] = [[], []];

  constructor(
    private readonly scene: Scene,
    readonly cell: Cell,
  ) {}

  /** The sites are chosen as if the pattern were `stretch` times as wide and that much lower, which it may then become. */
  select(pattern: PeriodicPattern, shift: Point, stretch: number, count: number): Selection {
    const { scene, cell } = this;
    const [, middle] = boxCentre(scene.room);
    const sites = sitesIn(growBox(scene.room, 2 * cell.radius), pattern, { turn: 0, shift });
    const ranked = sites.map((site) => {
      const place = { ...site, x: site.x * stretch, y: middle + (site.y - middle) / stretch };
      const room = roomAt(scene, place, cell.touch) - scene.job.margin;
      if (room > 2 * cell.radius) return { site, excess: cell.radius - room };
      const contact = this.contactFor(site.copy, 0);
      contact.a.moveTo(place.x, place.y);
      contact.a.turnTo(site.angle);
      contact.measure(cell.touch);
      return { site, excess: contact.depth };
    });
    const chosen = ranked.sort((a, b) => a.excess - b.excess).slice(0, count);
    const excess = chosen.length < count ? Infinity : chosen[count - 1].excess;
    return { pattern, sites: chosen.map(({ site }) => site), excess };
  }

  /** Minimises the overlap of all cells and with the wall, plus the size at its `price`. */
  press({ pattern, sites }: Selection, price: number): Crystal | undefined {
    const { scene, cell } = this;
    const { wall } = scene.assembly;
    const { iterations, rim, stall } = cell.tuning.crystal;
    const cells = sites.length / 2;
    const used = [0, 0];
    const outer = sites
      .filter((site) => roomAt(scene, site, cell.touch) - scene.job.margin < rim * cell.radius)
      .map((site) => ({ site, contact: this.contactFor(site.copy, used[site.copy]++) }));
    // A cell's numbers meet the resistance of every cell, and these three only that of the rim.
    const lever = Math.sqrt(cells);
    const sizeLever = lever / wall.speed;
    const placeOf = (at: ArrayLike<number>, { i, j, copy }: CellSite, axis: number) =>
      lever * at[ORIGIN + axis] + i * at[axis] + j * at[2 + axis] + copy * at[4 + axis];
    const angleOf = (at: ArrayLike<number>, { copy, angle }: CellSite) =>
      cell.turnsFreely ? toDegrees(at[6 + copy] / cell.radius) : angle;
    let energy = 0;
    const evaluate = (at: Float64Array, gradient: Float64Array) => {
      gradient.fill(0);
      energy = cells * cell.overlap(at, gradient);
      for (let k = 0; k < ORIGIN; k++) gradient[k] *= cells;
      wall.resize(sizeLever * at[SIZE]);
      wall.clearGradient();
      for (const { site, contact } of outer) {
        const piece = contact.a;
        piece.moveTo(placeOf(at, site, 0), placeOf(at, site, 1));
        piece.turnTo(angleOf(at, site));
        piece.clearGradient();
        contact.measure(cell.touch);
        energy += contact.energy;
        pullSite(gradient, site.i, site.j, site.copy, piece);
        if (cell.turnsFreely) gradient[6 + site.copy] += piece.byTurn / cell.radius;
        gradient[ORIGIN] += lever * piece.byX;
        gradient[ORIGIN + 1] += lever * piece.byY;
      }
      gradient[SIZE] = sizeLever * (price + wall.bySize);
      return energy + price * wall.size;
    };
    const lbfgs = new Lbfgs(SIZE + 1, evaluate, cell.radius / 4 / lever);
    const centre = boxCentre(scene.room);
    lbfgs.point.set([...numbersOf(pattern, cell), centre[0] / lever, centre[1] / lever, scene.size / sizeLever]);
    lbfgs.restart(0.1 / cells);
    for (let iteration = 1, before = lbfgs.value; iteration <= iterations && lbfgs.step(); iteration++) {
      if (iteration % stall.window !== 0) continue;
      if (before - lbfgs.value < stall.gain * energy) break;
      before = lbfgs.value;
    }
    const at = [...lbfgs.point];
    const bent = patternOf(cell, at, pattern.angles);
    if (!bent) return undefined;
    return {
      pattern: bent,
      sites: sites.map((site) => ({
        x: placeOf(at, site, 0),
        y: placeOf(at, site, 1),
        angle: angleOf(at, site),
        mirrored: site.mirrored,
      })),
      size: wall.size,
      trueSize: wall.size + (2 * energy) / price,
    };
  }

  private contactFor(copy: number, index: number): Contact {
    const { assembly, job } = this.scene;
    const contact = this.contacts[copy][index] ?? contactWithWall(new Piece(0, this.cell.bodies[copy]), assembly.wall);
    contact.gap = job.margin;
    this.contacts[copy][index] = contact;
    return contact;
  }
}
