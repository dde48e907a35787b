import { AXES, type Placement, type Vec3 } from '../body/space.ts';
import { memoize } from '../geometry/memoize.ts';
import { diagnostic, diagnosticsOf, type Diagnostic } from '../message/diagnostic.ts';
import { fail, faultAt, placed } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import { phrase } from '../message/phrase.ts';
import { outlineFaults } from '../part/material.ts';
import type { Model } from '../part/model.ts';
import { regenerate } from '../part/regenerate.ts';
import type { Part } from '../part/schema.ts';
import { COORDINATE_DATUMS, datumsOf, type Datum } from './datums.ts';
import type { BodyEntry } from './schema.ts';
import { normalised3, placementOf, vectorOf, type Triple } from './solver/rigid.ts';

/** A body with its part built, before any mate has moved it. */
export interface BuiltBody {
  readonly id: string;
  readonly fixed: boolean;
  readonly start: Placement;
  /** Bodies with equal parts share one model. */
  readonly model: Model | undefined;
  /** Undefined when the body is faulty: its mates are then passed over. */
  readonly datums: ReadonlyMap<string, Datum> | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

export interface PlacedBody extends BuiltBody {
  readonly pose: Placement;
  /** A start that gives this pose again: the pose itself, except at a dead centre. */
  readonly restart: Placement;
}

const models = new WeakMap<Part, Model>();

const textOf = memoize((part: Part): string => JSON.stringify(part));

function checked(triple: Triple): Triple {
  checkLimit('magnitude', Math.max(...triple.map(Math.abs)));
  return triple;
}

/** A direction as a file gives it, as a unit vector. Throws a Fault. */
export function directionFrom(direction: Triple): Vec3 {
  const most = Math.max(...direction.map(Math.abs));
  if (most === 0)
    fail(
      'bad-value',
      phrase(
        '[0, 0, 0] is no direction. Give one such as [0, 0, 1].',
        '[0, 0, 0] 不是方向。请给出如 [0, 0, 1] 的方向。',
      ),
    );
  const [x, y, z] = direction;
  return normalised3({ x: x / most, y: y / most, z: z / most });
}

function declared({ type, at, direction, radius }: NonNullable<BodyEntry['datums']>[string]): Datum {
  const place = vectorOf(checked(at));
  if (radius !== undefined) {
    checkLimit('magnitude', radius);
    if (type === 'point' || type === 'plane')
      fail('invalid-file', phrase('Only a line or sphere has a "radius".', '只有直线或球面才有“radius”。'));
    if (radius <= 0)
      fail(
        'bad-value',
        phrase('A radius must be above 0; this is {radius}.', '半径应大于 0，现为 {radius}。', { radius }),
      );
  }
  if (type === 'point' || type === 'sphere') return { type, at: place, direction: AXES.x, radius };
  if (!direction) fail('invalid-file', phrase('A line or plane needs a "direction".', '直线或平面须给出“direction”。'));
  return { type, at: place, direction: directionFrom(direction), radius };
}

/** A diagnostic of a body's part, under the names that the assembly knows. */
export function ofBody(id: string, { code, subjects, reason }: Diagnostic): Diagnostic {
  return diagnostic(
    code,
    subjects.length > 0 ? subjects.map((subject) => `${id}.${subject}`) : [id],
    placed(id, reason),
  );
}

function built(entry: BodyEntry, model: Model | undefined): BuiltBody {
  const { id, part, position = [0, 0, 0], rotation, fixed = false } = entry;
  const diagnostics: Diagnostic[] = [];
  const datums = new Map<string, Datum>();
  const ofPart = (each: Diagnostic): Diagnostic => ofBody(id, each);
  let sound = model ? model.ok : part === undefined;
  const attempt = (place: string, work: () => void): void => {
    try {
      work();
    } catch (caught) {
      diagnostics.push(faultAt(place, caught));
      sound = false;
    }
  };
  if (typeof part === 'string') {
    const reason = phrase('Its part, {part}, has not been loaded.', '尚未载入其零件文件 {part}。', { part });
    diagnostics.push(diagnostic('invalid-file', [id], placed(id, reason)));
  }
  if (model) diagnostics.push(...model.diagnostics.map(ofPart));
  try {
    if (model?.ok) {
      diagnostics.push(...outlineFaults(model).map(ofPart));
      for (const [name, datum] of datumsOf(model)) datums.set(name, datum);
    }
  } catch (caught) {
    diagnostics.push(...diagnosticsOf(caught).map(ofPart));
    sound = false;
  }
  if (model) for (const [name, datum] of COORDINATE_DATUMS) datums.set(name, datum);
  for (const [name, datum] of Object.entries(entry.datums ?? {}))
    attempt(`${id}.${name}`, () => datums.set(name, declared(datum)));
  let start = placementOf();
  attempt(`${id}.position`, () => (start = placementOf(checked(position), rotation)));
  return { id, fixed, start, model, datums: sound ? datums : undefined, diagnostics };
}

/** `previous` are the bodies of an earlier version, whose parts speed up the building of changed ones. */
export function bodiesOf(entries: readonly BodyEntry[], previous: readonly BuiltBody[] = []): BuiltBody[] {
  const before = new Map(previous.map(({ id, model }) => [id, model]));
  const shared = new Map<string, Model>();
  return entries.map((entry) => {
    const { id, part } = entry;
    if (typeof part !== 'object') return built(entry, undefined);
    const model = shared.get(textOf(part)) ?? models.get(part) ?? regenerate(part, before.get(id));
    shared.set(textOf(part), model);
    models.set(part, model);
    return built(entry, model);
  });
}
