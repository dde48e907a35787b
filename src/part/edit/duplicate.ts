import { unlessRefused } from '../../message/fault.ts';
import { mayBeFrame } from '../../template/vocabulary.ts';
import { regenerate } from '../regenerate.ts';
import type { Part } from '../schema.ts';
import { freshBasisId, insertInRow, placeBeside, type Added } from './add.ts';
import { presentValue } from './dimension.ts';
import { slidClear } from './fit.ts';
import { flipBasis } from './flip.ts';
import { mapEntries } from './references.ts';
import { isStep } from './row.ts';
import { explicitJoin } from './set-value.ts';
import { insertBasis } from './structure.ts';

/** A copy after a step, or beside a feature. Values that dimensions determine become plain numbers in it. */
export function duplicateBasis(part: Part, original: string): Added {
  const model = regenerate(part);
  const index = model.plan.basisIndex.get(original)!;
  const { params, overlap, template } = part.bases[index]!;
  const id = freshBasisId(part, original);
  const given = <T extends object>(fields: T, owner: string): T =>
    mapEntries(fields as Record<string, unknown>, (name, value) => [
      name,
      value === null ? presentValue(model, `${owner}.${name}`) || 0 : value,
    ]) as T;
  const copy = { id, template, ...(params && { params: given(params, original) }), ...(overlap && { overlap }) };
  const join = explicitJoin(part, index);
  const planned = model.plan.bases[index]!.template;
  let copied: Part;
  if (isStep(planned) && mayBeFrame(planned, 'right')) copied = insertInRow(part, copy, original);
  else if (join) {
    const placed = insertBasis(part, { ...copy, join: given(join, `${original}.join`) });
    const flipped = (): Part | undefined => slidClear(model, flipBasis(placed, id), id);
    copied = slidClear(model, placed, id) ?? unlessRefused(flipped) ?? placed;
  } else copied = insertBasis(part, placeBeside(model, copy));
  const fits = mapEntries(part.tolerances ?? {}, (name, tolerance) =>
    name.startsWith(`${original}.`) ? [id + name.slice(original.length), tolerance] : undefined,
  );
  return { id, part: part.tolerances ? { ...copied, tolerances: { ...copied.tolerances, ...fits } } : copied };
}
