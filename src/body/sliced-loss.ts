import { integrate, intervalsOf, VALUES_PER_PANEL, type Integrand } from './integrate.ts';
import { lostArea, variesAt } from './section-area.ts';
import { cutsSpan, slicerOf, type Slicer } from './slice.ts';
import { areParallel, AXES, planesAcross, type Vec3 } from './space.ts';
import { boxAround, directionOf, type Box3, type Span, type Volume } from './volume.ts';

/** The error allowed in integrating a feature, as a share of its box. Polylines for conics cannot give as much. */
const ACCURACY = { exact: 1e-10, conic: 1e-7 };
/** Work is counted in the curves of all sections. Past this much, rough accuracy will do. */
const AMPLE_WORK = 30_000;
/** As a share of the whole body. */
const ROUGH_ACCURACY = 1e-6;
/** About how many curves an exact section has when it varies, and how many stand for one conic. */
const CURVES = { varying: 16, conic: 64 };

/** The volumes that a section meets, between two stations. */
interface Slab {
  readonly span: Span;
  readonly stock: readonly Slicer[];
  readonly cuts: readonly Slicer[];
  readonly steady: boolean;
  readonly exact: boolean;
  /** About how many curves one section has. */
  readonly cost: number;
}

export function boxVolume({ minX, minY, minZ, maxX, maxY, maxZ }: Box3): number {
  return (maxX - minX) * (maxY - minY) * (maxZ - minZ);
}

function slabsAcross(normal: Vec3, stock: readonly Volume[], cuts: readonly Volume[]): Slab[] {
  const planes = planesAcross(normal);
  const [held, taken] = [stock, cuts].map((volumes) =>
    volumes.map((volume) => ({
      ...slicerOf(volume, planes),
      curves: volume.region.loops.reduce((total, { length }) => total + length, 0),
      keepsOutline: volume.sweep === 'extrude' && areParallel(directionOf(volume), normal),
    })),
  );
  const reach = taken!.reduce<Span>(
    ([low, high], { span }) => [Math.min(low, span[0]), Math.max(high, span[1])],
    [Infinity, -Infinity],
  );
  const stations = [...held!, ...taken!].flatMap((slicer) => slicer.stations);
  return intervalsOf(stations, reach).flatMap((span) => {
    const middle = (span[0] + span[1]) / 2;
    const [within, cutting] = [held!, taken!].map((list) => list.filter((slicer) => cutsSpan(slicer.span, middle)));
    if (cutting!.length === 0 || within!.every(({ cut }) => cut)) return [];
    const all = [...within!, ...cutting!];
    return {
      span,
      stock: within!,
      cuts: cutting!,
      steady: !all.some((slicer) => variesAt(slicer, middle)),
      exact: all.every(({ exact }) => exact),
      cost: all.reduce(
        (total, { exact, curves, keepsOutline }) =>
          total + (keepsOutline ? curves : exact ? CURVES.varying : CURVES.conic * curves),
        0,
      ),
    };
  });
}

/** Slices the way that gives no conics if there is one, and else, or if that is laborious, the way of least work. */
function bestSlabs(stock: readonly Volume[], cuts: readonly Volume[]): Slab[] {
  const normals: Vec3[] = [];
  let best: { slabs: Slab[]; work: number } | undefined;
  for (const normal of [...stock.map(directionOf), ...cuts.map(directionOf), AXES.z]) {
    if (normals.some((other) => areParallel(other, normal))) continue;
    normals.push(normal);
    const slabs = slabsAcross(normal, stock, cuts);
    const work = slabs.reduce((total, { steady, cost }) => total + (steady ? 1 : VALUES_PER_PANEL) * cost, 0);
    if (work <= AMPLE_WORK && slabs.every(({ exact }) => exact)) return slabs;
    if (!best || work < best.work) best = { slabs, work };
  }
  return best!.slabs;
}

/** The volume that `cuts` take from `stock`, from the areas of sections. `bulk` is roughly that of the whole body. */
export function slicedLoss(stock: readonly Volume[], cuts: readonly Volume[], bulk: number): number {
  const slabs = bestSlabs(stock, cuts);
  const varying: Integrand[] = [];
  let total = 0;
  for (const slab of slabs) {
    const { span, cost } = slab;
    const middle = (span[0] + span[1]) / 2;
    const at = lostArea(slab.stock, slab.cuts, middle);
    if (slab.steady) total += at(middle) * (span[1] - span[0]);
    else varying.push({ span, cost, at });
  }
  if (varying.length === 0) return total;
  const size = Math.min(boxVolume(boxAround(cuts)), boxVolume(boxAround(stock)));
  const fine = size * (slabs.every(({ exact }) => exact) ? ACCURACY.exact : ACCURACY.conic);
  const rough = Math.max(fine, bulk * ROUGH_ACCURACY);
  return total + integrate(varying, { fine, rough, ample: AMPLE_WORK });
}
