import type { JoinMode } from '../../template/fields.ts';
import { valueOf } from '../model.ts';
import { planOf } from '../plan.ts';
import { regenerate } from '../regenerate.ts';
import type { Basis, Join, Part } from '../schema.ts';
import { explicitJoin } from './set-value.ts';
import { without, withTreeMended } from './settle.ts';
import { withSides } from './sides.ts';

/** The part with one basis changed. Throws a TujiError if its names then do not resolve. */
export function withBasis(part: Part, id: string, change: (basis: Basis) => Basis): Part {
  const edited = { ...withSides(part), bases: part.bases.map((basis) => (basis.id === id ? change(basis) : basis)) };
  planOf(edited);
  return edited;
}

/** Joins a basis otherwise. A dimension that no longer has an open link to determine becomes a reference. */
export function withJoin(part: Part, id: string, join: Join): Part {
  const before = regenerate(part);
  const edited = withBasis(part, id, (old) => {
    const { at: _, ...basis } = old;
    return { ...basis, join };
  });
  return withTreeMended(
    before,
    without(before, edited, (name) => name.startsWith(`${id}.at.`)),
  );
}

/** An oblique join starts at the angle that the basis stands at. */
export function withJoinMode(part: Part, id: string, mode: JoinMode): Part {
  const { angle: _, ...join } = explicitJoin(part, planOf(part).basisIndex.get(id)!)!;
  if (mode !== 'oblique') return withJoin(part, id, { ...join, mode });
  return withJoin(part, id, { ...join, mode, angle: valueOf(regenerate(part), `${id}.join.angle`) || 0 });
}
