import { memoize } from '../geometry/memoize.ts';
import { diagnosticsOf } from '../message/diagnostic.ts';
import { gradeOf, measuresOf } from '../part/measures.ts';
import type { Model } from '../part/model.ts';
import type { AssemblyModel } from './assemble.ts';

/** One line of a parts list: the bodies whose parts are equal. */
export interface ListedPart {
  readonly model: Model;
  readonly name: string;
  readonly bodies: readonly string[];
  readonly material: string | undefined;
  /** Of one, in kg. */
  readonly mass: number | undefined;
}

const knownMass = memoize((model: Model) => measuresOf(model).mass);

function massOf(model: Model): number | undefined {
  try {
    return knownMass(model);
  } catch (caught) {
    // A part with faulty material is still listed.
    diagnosticsOf(caught);
    return undefined;
  }
}

/** In the order of first use. A body of datums alone is no part. */
export function partsListOf({ bodies }: AssemblyModel): ListedPart[] {
  const users = new Map<Model, string[]>();
  for (const { id, model } of bodies) if (model) users.set(model, [...(users.get(model) ?? []), id]);
  return [...users].map(([model, ids]) => ({
    model,
    name: model.part.name || ids[0]!,
    bodies: ids,
    material: gradeOf(model.part)?.id,
    mass: massOf(model),
  }));
}
