import { setValue } from '../part/edit/set-value.ts';
import type { Model } from '../part/model.ts';
import { regenerate } from '../part/regenerate.ts';

/** Whether the part builds with `name` at a value, by the very edit that a user would make. */
export const trialOf =
  (model: Model, name: string) =>
  (value: number): boolean =>
    regenerate(setValue(model.part, name, value), model).ok;
