import { placeVolume, type Volume } from '../body/volume.ts';
import { memoize, memoizePair } from '../geometry/memoize.ts';
import type { Scalar } from '../geometry/scalar.ts';
import type { Piece } from './model.ts';
import { localVolumesOf, plainPose, sweepsIn, type Sweep } from './sweeps.ts';

/** One of a piece's sweeps, in the world. */
export const volumesBy = memoizePair((piece: Piece<Scalar>, sweep: Sweep): readonly Volume[] => {
  const pose = plainPose(piece.pose);
  return localVolumesOf(sweep).map((volume) => placeVolume(pose, volume, piece.basis.plan.id));
});

/** What one piece itself declares that it adds and cuts, in the world. */
export const volumesIn = memoize((piece: Piece): readonly Volume[] =>
  sweepsIn(piece.instance, piece.instance.template.source.material ?? []).flatMap((sweep) => volumesBy(piece, sweep)),
);
