import { isUpright, planShadowOf } from '../../body/shadow.ts';
import { boxAround, volumeBox, type Volume } from '../../body/volume.ts';
import { memoize } from '../../geometry/memoize.ts';
import { searchOver } from '../../geometry/region/bounds.ts';
import { liesWithin } from '../../geometry/region/contact.ts';
import { max, min, numberOf, sign, sub, type Scalar } from '../../geometry/scalar.ts';
import { POINT_TOLERANCE } from '../../geometry/tolerance.ts';
import { piecesOf, type Piece, type PlacedBasis } from '../model.ts';
import { volumesBy } from '../piece-volumes.ts';
import { sweepsIn, type Sweep } from '../sweeps.ts';
import { declaredBy, hostValueIn } from './declared.ts';
import { featureOf } from './hosts.ts';

/** A level face that looks up: the top of something added, or the floor of a pocket. */
export interface Terrace {
  readonly piece: Piece<Scalar>;
  readonly sweep: Sweep;
  readonly volume: Volume;
  readonly height: Scalar;
}

const terracesIn = memoize((basis: PlacedBasis<Scalar>): readonly Terrace[] =>
  piecesOf(basis).flatMap((piece) => {
    const { adds, cuts } = declaredBy(piece.instance.template);
    const levelled = [...adds, ...cuts].filter(({ extrude, from }) => extrude === 'z' && from !== undefined);
    return sweepsIn(piece.instance, levelled).flatMap((sweep) => {
      const ends = [sweep.from!, sweep.to ?? []].flat();
      const height = ends.reduce(sweep.declaration.add === undefined ? min : max);
      const facingUp = volumesBy(piece, sweep).filter(({ placement }) => placement.w.z === 1);
      return facingUp.map((volume) => ({ piece, sweep, volume, height }));
    });
  }),
);

/** What a basis adds to, or cuts in, the top face of a flat part. */
export function footingOf(basis: PlacedBasis<Scalar>): { piece: Piece<Scalar>; sweep: Sweep }[] {
  return piecesOf(basis)
    .filter(featureOf)
    .flatMap((piece) => {
      const { adds, cuts } = declaredBy(piece.instance.template);
      const surface = numberOf(hostValueIn(piece.instance, 'thickness') ?? NaN);
      const isOnTop = (volume: Volume): boolean =>
        isUpright(volume) && (volume.cut || Math.abs(volumeBox(volume).minZ - surface) <= POINT_TOLERANCE);
      return sweepsIn(piece.instance, [...adds, ...cuts])
        .filter((sweep) => volumesBy(piece, sweep).some(isOnTop))
        .map((sweep) => ({ piece, sweep }));
    });
}

/** The level faces of a flat part, and the heights at which features stand among them. */
export class Terraces {
  readonly all: readonly Terrace[];
  private search: ReturnType<typeof searchOver> | undefined;
  /** The one height of them all, if they have just one. */
  private readonly level: number | undefined;

  constructor(bases: readonly PlacedBasis<Scalar>[]) {
    this.all = bases.flatMap(terracesIn);
    const heights = new Set(this.all.map(({ height }) => numberOf(height)));
    this.level = heights.size === 1 ? [...heights][0] : undefined;
  }

  /** The height of the face that holds all of a basis. Undefined if there is no other than the `published` one. */
  heightUnder(basis: PlacedBasis<Scalar>, published: Scalar): Scalar | undefined {
    if (this.all.length === 0 || this.level === numberOf(published)) return undefined;
    const volumes = footingOf(basis).flatMap(({ piece, sweep }) => volumesBy(piece, sweep));
    if (volumes.length === 0) return undefined;
    const holds = ({ piece, volume }: Terrace): boolean => {
      const plan = planShadowOf(volume);
      if (piece.basis.plan === basis.plan || !volumes.every((own) => liesWithin(planShadowOf(own), plan))) return false;
      // Of two with the same outline, only the later can stand on the other, and only on a boss.
      const isSame = volumes.some((own) => liesWithin(plan, planShadowOf(own)));
      return !isSame || (!volume.cut && (volumes[0]!.cut || piece.basis.plan.index < basis.plan.index));
    };
    this.search ??= searchOver(this.all.map(({ volume }) => volumeBox(volume)));
    const under = this.search(boxAround(volumes))
      .map((i) => this.all[i]!)
      .filter(holds);
    const tops = under.filter(({ volume }) => !volume.cut).map(({ height }) => height);
    // What may overlap is cut as its depth says, whatever it meets.
    if (basis.plan.overlap || tops.length === 0) return [published, ...tops].reduce(max);
    const top = tops.reduce(max);
    if (volumes.some(({ cut }) => !cut)) return top;
    const isPocket = ({ piece, sweep, volume }: Terrace): boolean =>
      volume.cut &&
      !piece.instance.overlap &&
      (sweep.to === undefined || sign(sub(max(sweep.from!, sweep.to), top)) >= 0);
    const floor = [top, ...under.filter(isPocket).map(({ height }) => height)].reduce(min);
    return sign(floor) > 0 ? floor : top;
  }
}
