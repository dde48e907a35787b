import { diagnostic, isError, statusOf } from '../message/diagnostic.ts';
import { phrase } from '../message/phrase.ts';
import type { Model } from '../part/model.ts';
import { rangeOf } from './range.ts';
import { trialOf } from './trial.ts';
import { nearestWorking } from './value-range.ts';

/** Of several edits, only the last few are looked into. */
const MOST_TRIED = 4;

/** For a model that fails after `edited` values were set: its first error also offers the nearest value that works. */
export function withNearest(model: Model, edited: readonly string[]): Model {
  if (statusOf(model.diagnostics) !== 1) return model;
  for (const name of edited.slice(-MOST_TRIED).reverse()) {
    const present = model.values[model.plan.byName.get(name) ?? -1];
    const value =
      present === undefined || Number.isNaN(present)
        ? undefined
        : nearestWorking(rangeOf(model, name), present, trialOf(model, name));
    if (value === undefined) continue;
    const at = model.diagnostics.findIndex(isError);
    const { code, subjects, reason } = model.diagnostics[at]!;
    const offer = phrase(
      '{reason} The nearest {name} that works is {value}.',
      '{reason}{name} 最接近的可用值是 {value}。',
      // With all its digits, since rounded it might not work.
      { reason, name, value: String(value) },
    );
    return {
      ...model,
      diagnostics: model.diagnostics.with(at, { ...diagnostic(code, subjects, offer), nearest: { name, value } }),
    };
  }
  return model;
}
