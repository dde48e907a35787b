import { dot3 } from '../body/space.ts';
import { isError } from '../message/diagnostic.ts';
import { assemble, type AssemblyModel } from './assemble.ts';
import type { Datum } from './datums.ts';
import { splitName } from './names.ts';
import type { MateEntry } from './schema.ts';
import { carryPoint, turnBy } from './solver/rigid.ts';
import { runParallel, signOf } from './solver/senses.ts';
import { wallsNamed } from './walls.ts';

/** `BODY.NAME` where it has ended up, in the world. */
export function placedDatum({ bodies }: AssemblyModel, name: string): Datum | undefined {
  const [id, rest] = splitName(name);
  const body = bodies.find((each) => each.id === id);
  const datum = body?.datums?.get(rest);
  return datum && { ...datum, at: carryPoint(body!.pose, datum.at), direction: turnBy(body!.pose, datum.direction) };
}

/** The sense that turns a mate round from how it lies in the model; undefined if it has none. */
export function reversedSense(model: AssemblyModel, mate: MateEntry): 1 | -1 | undefined {
  const [a, b] = [placedDatum(model, mate.a), placedDatum(model, mate.b)];
  if (!a || !b) return undefined;
  const directed = a.type === b.type && (a.type === 'line' || a.type === 'plane');
  if (mate.kind === 'angle' || mate.kind === 'tangent' || !directed || !runParallel(a.direction, b.direction))
    return undefined;
  return signOf(dot3(a.direction, b.direction)) === 1 ? -1 : 1;
}

/**
 * The model with one more mate. Where the mate gives no sense, faces are put against each other and all else goes the
 * nearer way, unless only the other way holds. If neither does, it is shown the way that turns nothing over.
 */
export function withMate(model: AssemblyModel, mate: MateEntry): AssemblyModel {
  const { assembly } = model;
  const isFace = (name: string): boolean => {
    const datum = placedDatum(model, name);
    return datum?.type === 'plane' && !datum.inner;
  };
  const facing = (mate.kind === 'coincident' || mate.kind === 'distance') && isFace(mate.a) && isFace(mate.b);
  const senses =
    mate.sense || mate.kind === 'angle' || mate.kind === 'tangent'
      ? [mate.sense]
      : facing
        ? ([-1, 1] as const)
        : ([undefined, 1, -1] as const);
  const tried: AssemblyModel[] = [];
  for (const sense of senses) {
    const next = assemble({ ...assembly, mates: [...(assembly.mates ?? []), { ...mate, sense }] }, model);
    if (!next.diagnostics.some((each) => isError(each) && each.subjects.includes(mate.id))) return next;
    tried.push(next);
  }
  return tried[facing && !mate.sense && reversedSense(model, mate) === -1 ? 1 : 0]!;
}

/** Whether a tangent mate of the model touches from inside, as it says or as its walls demand. */
export function touchesInside({ bodies }: AssemblyModel, { a, b, inside }: MateEntry): boolean {
  const isBore = (end: string): boolean => {
    const [id, name] = splitName(end);
    const { model, datums } = bodies.find((each) => each.id === id) ?? {};
    const datum = datums?.get(name);
    const walls = model && datum ? wallsNamed(model, name, datum) : [];
    return walls.length > 0 && walls.every(({ hollow }) => hollow);
  };
  return inside ?? [a, b].some(isBore);
}
