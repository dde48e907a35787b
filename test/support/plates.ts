import { randomOf } from '../solver/figures.ts';
import { partOf } from './parts.ts';

export const holeAt = (id, dx, dy, to = 'p.center') => ({
  id,
  template: 'plate/hole',
  params: { diameter: 5 },
  join: { frame: 'center', to, mode: 'coincident', dx, dy },
});

export const apart = (from, to, value?) => ({
  id: `${from}_${to}`,
  kind: 'aligned',
  from: `${from}.center`,
  to: `${to}.center`,
  value,
});

export const PLATE = { id: 'p', template: 'plate/rectangle', params: { width: 300, height: 220, thickness: 10 } };

const turnOf = (a, b, c) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const gapOf = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * A plate of holes at random `places`, all given, and the edits that then triangulate it: `steps` lists for each hole the
 * reference dimensions that are to drive it and the shifts that they open. Some holes are joined to earlier holes.
 */
export function drilledPlate(seed, count = 3 + (seed % 4)) {
  const random = randomOf(seed).next;
  const pick = (below) => Math.floor(random() * below);
  const places: number[][] = [];
  const [bases, dimensions]: object[][] = [[PLATE], []];
  const steps: { hole: number; from: number[]; driving: [string, number][]; opened: string[] }[] = [];
  while (places.length < count) {
    const at = [pick(200) - 100, pick(140) - 70];
    const [i, p, q] = [places.length, pick(places.length), pick(places.length)];
    const isPair = i > 1 && p !== q;
    const isFlat = isPair
      ? Math.abs(turnOf(places[p], places[q], at)) < 0.15 * gapOf(places[p], at) * gapOf(places[q], at)
      : i > 0 && Math.abs(at[0] - places[p][0]) < 8;
    if (isFlat || places.some((other) => gapOf(other, at) < 20)) continue;
    const host = i > 0 && random() < 0.3 ? pick(i) : undefined;
    const [x, y] = host === undefined ? [0, 0] : places[host];
    bases.push(holeAt(`h${i}`, at[0] - x, at[1] - y, host === undefined ? undefined : `h${host}.center`));
    places.push(at);
    const from = i === 0 ? [] : isPair ? [p, q] : [p];
    dimensions.push(...from.map((each) => apart(`h${each}`, `h${i}`)));
    steps.push({
      hole: i,
      from,
      driving: from.map((each) => [`h${each}_h${i}`, gapOf(places[each], at)]),
      opened: ['dx', 'dy'].slice(0, from.length).map((shift) => `h${i}.join.${shift}`),
    });
  }
  return { part: partOf({ bases, dimensions }), places, steps };
}

/** The same plate triangulated, as a file with no sides. */
export function triangulatedPlate(seed, count?) {
  const { part, steps } = drilledPlate(seed, count);
  const values = new Map<string, number>(steps.flatMap(({ driving }) => driving));
  const opened = new Set(steps.flatMap((step) => step.opened));
  const shift = (basis, key) => (opened.has(`${basis.id}.join.${key}`) ? null : basis.join[key]);
  return partOf({
    bases: part.bases.map((basis) =>
      basis.join ? { ...basis, join: { ...basis.join, dx: shift(basis, 'dx'), dy: shift(basis, 'dy') } } : basis,
    ),
    dimensions: part.dimensions!.map((each) => ({ ...each, value: values.get(each.id) })),
  });
}

/** Which side of the holes that place it a hole is on, from the holes' places alone. */
export function sideOfHole(places, { hole, from: [p, q] }) {
  return Math.sign(q === undefined ? places[hole][0] - places[p][0] : turnOf(places[p], places[q], places[hole]));
}

export const placesIn = (model) => model.bases.slice(1).map(({ pose }) => [pose.x, pose.y]);
