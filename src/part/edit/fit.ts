import { boxAround } from '../../body/volume.ts';
import type { Box } from '../../geometry/region/bounds.ts';
import { withoutNoise } from '../../geometry/rounding.ts';
import { diagnosticsOf, isError } from '../../message/diagnostic.ts';
import { numberIn } from '../../template/evaluate.ts';
import { instantiate } from '../../template/instantiate.ts';
import { paramWithRole } from '../../template/roles.ts';
import { roomOf } from '../feature/hosts.ts';
import { volumesIn } from '../material.ts';
import { piecesOf, type Model, type PlacedBasis } from '../model.ts';
import { regenerate } from '../regenerate.ts';
import type { Part } from '../schema.ts';
import { setValue, storedAt } from './set-value.ts';

/** Places tried each way from where a feature starts. */
const MOST_STEPS = 12;
/** In mm: what is left between features, if there is room for it. */
const WEB = 3;

type Place = readonly (readonly [name: string, value: number])[];

/** A round number no larger than `about`: 1, 2 or 5 times a power of ten. */
export function roundStep(about: number): number {
  const power = 10 ** Math.floor(Math.log10(about));
  return power * (about >= 5 * power ? 5 : about >= 2 * power ? 2 : 1);
}

export const snapped = (value: number, step: number): number => withoutNoise(Math.round(value / step) * step);

const basisIn = (model: Model, id: string): PlacedBasis | undefined => model.bases[model.plan.basisIndex.get(id) ?? -1];

/** The part with each `initial` of a new basis worked out on its host, and stored as a number. */
export function withInitialValues(part: Part, id: string): Part {
  const { plan, values } = regenerate(part);
  const { template, first } = plan.bases[plan.basisIndex.get(id)!]!;
  const { params, hosts } = template;
  const inputs = [
    ...params.map(() => NaN),
    ...values.slice(first + params.length, first + params.length + hosts.length),
  ];
  return params.reduce((sized, { name, source }, slot) => {
    if (source.initial === undefined) return sized;
    try {
      const known = inputs.map((input) => (Number.isNaN(input) ? undefined : input));
      inputs[slot] = withoutNoise(numberIn(instantiate(template, known, { lenient: true }), source.initial));
      return setValue(sized, `${id}.${name}`, inputs[slot]);
    } catch (caught) {
      // It keeps its default, and the design's diagnostics say what is wrong.
      diagnosticsOf(caught);
      return sized;
    }
  }, part);
}

/** Whether basis `id` is built, with no more errors in the part than there were. */
export function fits(before: Model, after: Model, id: string): boolean {
  const errors = ({ diagnostics }: Model): number => diagnostics.filter(isError).length;
  return basisIn(after, id)?.pose !== undefined && errors(after) <= errors(before);
}

const longerSide = ({ minX, minY, maxX, maxY }: Box): number => Math.max(maxX - minX, maxY - minY);

/** The name of the value that slides a basis along its host, if it has one. */
export function offsetNameOf({ plan }: PlacedBasis): string | undefined {
  const param = paramWithRole(plan.template.source, 'offset');
  return param && `${plan.id}.${param}`;
}

/** Other values for what slides a feature on its host, nearest first. */
function* placesFor(model: Model, id: string): Generator<Place> {
  const basis = basisIn(model, id);
  const host = basis?.plan.join && model.bases[basis.plan.join.to.basis];
  if (!host) return;
  const stored = (names: string[]): string[] => names.filter((name) => typeof storedAt(model.part, name) === 'number');
  const shifts = stored([`${id}.join.dx`, `${id}.join.dy`]);
  const sliding = shifts.length > 0 ? shifts : [offsetNameOf(basis) ?? []].flat();
  const room = longerSide(boxAround(piecesOf(host).flatMap(roomOf)));
  if (sliding.length === 0 || !(room > 0)) return;
  const own = longerSide(boxAround(piecesOf(basis).flatMap(volumesIn)));
  const fine = roundStep(room / MOST_STEPS);
  // On a plate, a coarse grid first leaves a web between neighbours.
  const coarse =
    sliding.length === 2 && own > 0 && Number.isFinite(own) ? [Math.max(fine, snapped(2 * own, fine))] : [];
  for (const step of new Set([...coarse, fine, ...(sliding.length === 1 ? [fine / 2] : [])])) {
    const most = Math.ceil(room / step / sliding.length);
    const counts = Array.from({ length: 2 * most + 1 }, (_, i) => (i % 2 === 1 ? (i + 1) / 2 : -i / 2));
    const grid = sliding.length === 1 ? counts.map((i) => [i]) : counts.flatMap((j) => counts.map((i) => [i, j]));
    for (const cell of grid.sort((a, b) => Math.hypot(...a) - Math.hypot(...b))) {
      yield sliding.map((name, i) => [
        name,
        withoutNoise(model.values[model.plan.byName.get(name)!]! + cell[i]! * step),
      ]);
    }
  }
}

/** The part with its new basis slid to the nearest place where it is clear of the others. Undefined if there is none. */
export function slidClear(before: Model, part: Part, id: string): Part | undefined {
  const start = regenerate(part);
  if (fits(before, start, id)) return part;
  // Sliding mends nothing but an interference.
  if (start.diagnostics.every(({ code }) => code !== 'interference')) return undefined;
  const at = (place: Place): Part => place.reduce((all, [name, value]) => setValue(all, name, value), part);
  const isClear = (place: Place): boolean => fits(before, regenerate(at(place), start), id);
  const hasWeb = (place: Place): boolean =>
    place.every(([name, value], i) => [WEB, -WEB].every((by) => isClear(place.with(i, [name, value + by]))));
  let tight: Place | undefined;
  for (const place of placesFor(start, id)) {
    if (!isClear(place)) continue;
    if (hasWeb(place)) return at(place);
    tight ??= place;
  }
  return tight && at(tight);
}
