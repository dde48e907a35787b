import { volumeBox } from '../body/volume.ts';
import { searchOver } from '../geometry/region/bounds.ts';
import { numberOf, type Scalar } from '../geometry/scalar.ts';
import { Term } from '../geometry/term.ts';
import { footingOf, Terraces } from '../part/feature/flat-surface.ts';
import { standing, surfaceReadingsOf } from '../part/feature/surface.ts';
import type { Model, Piece } from '../part/model.ts';
import { volumesBy } from '../part/piece-volumes.ts';
import type { Cell } from './cell.ts';
import { outlineOfSweep } from './outlines.ts';
import { ShapeMotion } from './shapes.ts';

const isRigid = ({ instance }: Piece<Scalar>): boolean => !instance.slots.some((slot) => slot instanceof Term);

/** A feature that moves onto a boss or into a pocket is built from another height, so a cell ends there. */
export function endAtTerraces(cell: Cell, model: Model<Scalar>): void {
  const readings = surfaceReadingsOf(model.plan).filter(
    ({ name, node }) => name === 'thickness' && model.surfaces.has(node),
  );
  if (readings.length === 0) return;
  const { all } = new Terraces(model.bases);
  const tops = new Set(all.flatMap(({ volume, height }) => (volume.cut ? [] : numberOf(height))));
  const terraces = all.filter(({ volume }) => volume.cut || tops.size > 1);
  const motion = new ShapeMotion(cell);
  const shapes = terraces.map(({ piece, sweep }) => outlineOfSweep(piece, sweep, 'flat').shapes);
  const near = searchOver(shapes.map((each) => motion.sweepOfAll(each)));
  const roots = readings.flatMap(({ basis }) => {
    const placed = standing(model, basis);
    return (placed ? footingOf(placed) : []).flatMap(({ piece, sweep }) => {
      const own = outlineOfSweep(piece, sweep, 'flat').shapes;
      const { minX, maxX, minY, maxY } = volumeBox(volumesBy(piece, sweep)[0]!);
      return near(motion.sweepOfAll(own)).flatMap((i) => {
        const terrace = terraces[i]!;
        const box = volumeBox(terrace.volume);
        const isTooSmall = Math.hypot(box.maxX - box.minX, box.maxY - box.minY) < Math.min(maxX - minX, maxY - minY);
        if (terrace.piece.basis.plan === basis || (isTooSmall && isRigid(piece) && isRigid(terrace.piece))) return [];
        return motion.contactsBetween(own, shapes[i]!);
      });
    });
  });
  for (const root of roots) cell.endAt(root);
}
