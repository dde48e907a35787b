import { xAxisOf } from '../../body/body.ts';
import { isCoaxial, profileAlong } from '../../body/coaxial.ts';
import { radialShadowOf } from '../../body/shadow.ts';
import { isSoundPiece, topologyOf } from '../../body/topology.ts';
import { volumeBox } from '../../body/volume.ts';
import { memoize } from '../../geometry/memoize.ts';
import { IDENTITY } from '../../geometry/pose.ts';
import { unionOf } from '../../geometry/region/boolean.ts';
import { facesOf } from '../../geometry/region/faces.ts';
import type { CompiledTemplate } from '../../template/compiled.ts';
import { sampleOf } from '../feature/opening.ts';
import { placedAlone, type PlacedBasis } from '../model.ts';
import { Claims, coreOf, isMade, type Claim } from './claims.ts';

// Some templates are several pieces by design, as a bearing is.

/** One of a ring of copies, such as a ball, that touches nothing else however it is turned about the axis. */
export function floats(claims: Claims, { kind, sweep, piece, volume }: Claim): boolean {
  if (kind !== 'add' || !sweep!.at || sweep!.declaration.revolve !== 'x') return false;
  const axis = xAxisOf(piece.pose);
  const shadow = radialShadowOf(volume, axis);
  return claims.near(volumeBox(volume)).every((other) => {
    if (other.sweep === sweep || !isMade(other)) return true;
    const isRing = other.volume.sweep === 'revolve' && isCoaxial(other.volume, axis);
    return isRing && facesOf(unionOf([shadow, profileAlong(other.volume, axis)])).length > 1;
  });
}

function countsOf(basis: PlacedBasis): { floating: number; others: number } {
  const claims = new Claims([basis], []);
  const made = claims.all.filter(isMade);
  const others = made.filter((claim) => !floats(claims, claim));
  const volumes = others.flatMap(coreOf);
  return {
    floating: made.length - others.length,
    others: isSoundPiece(volumes) ? 1 : topologyOf(volumes).pieces.length,
  };
}

/** Of a basis by itself, without what floats. */
export const pieceCountOf = memoize((basis: PlacedBasis): number => countsOf(basis).others);

/** Its material is in several pieces even at its defaults. */
export const isLooseByDesign = memoize((template: CompiledTemplate): boolean => {
  const instance = sampleOf(template);
  if (instance.failed) return false;
  const { floating, others } = countsOf(placedAlone('', instance, IDENTITY));
  return floating + others > 1;
});
