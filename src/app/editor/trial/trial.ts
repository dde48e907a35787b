import { unlessRefused } from '../../../message/fault.ts';
import type { Phrase, PhraseValue } from '../../../message/phrase.ts';
import { mapEntries } from '../../../part/edit/references.ts';
import type { Model } from '../../../part/model.ts';
import { regenerate } from '../../../part/regenerate.ts';
import { PART_FORMAT, type Basis, type Join, type Part } from '../../../part/schema.ts';
import type { RangeEnd, ValueRange } from '../../../range/value-range.ts';
import type { Instance } from '../../../template/compiled.ts';
import type { Construction } from '../../../template/edit/construction.ts';
import { templatesBehind } from '../../../template/edit/uses.ts';
import type { Editing } from '../editing.ts';

/** The ids of the bases in a trial part. */
export const TRIED = 'this';
export const HOST = 'host';

export interface TrialJoin {
  readonly template: string;
  /** `to` is a frame of the host, without its id. */
  readonly join: Join;
}

/** A part of the template alone, or joined to one other basis. */
export function trialPart(editing: Editing, values: ReadonlyMap<string, number> = new Map(), host?: TrialJoin): Part {
  const { own, library, whole } = editing;
  const params = Object.fromEntries(
    [...editing.given, ...values].filter(([name]) => Object.hasOwn(whole.params ?? {}, name)),
  );
  const tried: Basis = { id: TRIED, template: own.id, params };
  const bases = host
    ? [
        { id: HOST, template: host.template },
        { ...tried, join: { ...host.join, to: `${HOST}.${host.join.to}` } },
      ]
    : [tried];
  const templates = templatesBehind(
    bases.map(({ template }) => template),
    [...library.templates.values()],
  );
  return { format: PART_FORMAT, templates, bases };
}

const models = new WeakMap<Construction, Model>();

export function modelAlone(editing: Editing): Model {
  const { construction } = editing;
  if (!models.has(construction)) models.set(construction, regenerate(trialPart(editing)));
  return models.get(construction)!;
}

/** What `read` finds in the template as a part builds it, declarations and all. Nothing if it does not build. */
export function foundInPart<T>(editing: Editing, read: (instance: Instance) => readonly T[]): readonly T[] {
  const found = unlessRefused(() => {
    const instance = modelAlone(editing).bases[0]?.instance;
    return instance && !instance.failed ? read(instance) : undefined;
  });
  return found ?? [];
}

/** Without the id of the trial basis, which means nothing to the template's author. */
export function plainReason(reason: Phrase): Phrase {
  const { values = {} } = reason;
  if (values.place === TRIED) return plainReason(values.reason as Phrase);
  const plain = (value: PhraseValue): PhraseValue => {
    if (typeof value === 'string') return value.startsWith(`${TRIED}.`) ? value.slice(TRIED.length + 1) : value;
    if (typeof value === 'number') return value;
    return 'text' in value ? plainReason(value) : value.map(plain);
  };
  return { ...reason, values: mapEntries(values, (key, value) => [key, plain(value)]) };
}

export function withPlainReasons(range: ValueRange): ValueRange {
  const plain = (end: RangeEnd | undefined): RangeEnd | undefined => end && { ...end, reason: plainReason(end.reason) };
  return { ...range, intervals: range.intervals.map(({ min, max }) => ({ min: plain(min), max: plain(max) })) };
}
