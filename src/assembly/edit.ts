import { cross3, type Placement, type Vec3 } from '../body/space.ts';
import { parse } from '../expression/parse.ts';
import { referencesIn } from '../expression/syntax.ts';
import { normalised, readTyped } from '../expression/typed.ts';
import { sinDegrees } from '../geometry/primitives.ts';
import { diagnosticsOf, refuse, TujiError } from '../message/diagnostic.ts';
import { unlessFault, within } from '../message/fault.ts';
import { checkNewName } from '../part/edit/rename.ts';
import { setValue, storedValue } from '../part/edit/set-value.ts';
import { PART_FORMAT, type Value } from '../part/schema.ts';
import { freshName } from '../template/fresh-name.ts';
import { assemble, type AssemblyModel } from './assemble.ts';
import { ofBody, type PlacedBody } from './bodies.ts';
import { splitName } from './names.ts';
import { poseFields, tripleOf } from './report.ts';
import type { Assembly, BodyEntry, MateEntry } from './schema.ts';
import { ROUNDING } from './solver/equations.ts';
import type { Mate } from './solver/problem.ts';
import { norm, normalised3, times3, turnBack, turnBy, type Triple } from './solver/rigid.ts';
import { noSuchValue, takesValue } from './values.ts';

// Each edit gives a new assembly, or throws a TujiError.

const idsIn = ({ bodies, mates = [] }: Assembly): string[] => [...bodies, ...mates].map(({ id }) => id);

/** An id like `words` that is not yet in use. */
export function freshEntryId(assembly: Assembly, words: string, numbered = false): string {
  const letters = words.toLowerCase().match(/\p{L}[\p{L}\p{M}\p{N}]*/gu) ?? ['body'];
  const stem = Array.from(letters.slice(0, 3).join('_')).slice(0, 24).join('');
  return freshName(idsIn(assembly), stem, !numbered, '');
}

export function changeBody(assembly: Assembly, id: string, change: Partial<BodyEntry>): Assembly {
  return { ...assembly, bodies: assembly.bodies.map((body) => (body.id === id ? { ...body, ...change } : body)) };
}

export function changeMate(assembly: Assembly, id: string, change: Partial<MateEntry>): Assembly {
  return { ...assembly, mates: assembly.mates?.map((mate) => (mate.id === id ? { ...mate, ...change } : mate)) };
}

/** Sets a mate's value, or as `BODY.NAME` a value of that body's part. Text is read as people type it. */
export function setAssemblyValue(assembly: Assembly, name: string, typed: Value): Assembly {
  const { bodies, mates = [] } = assembly;
  if (mates.some(({ id, kind }) => id === name && takesValue(kind))) {
    const value = within(name, () =>
      typeof typed === 'string'
        ? readTyped(typed, (each) => idsIn(assembly).includes(each))
        : storedValue({ format: PART_FORMAT, bases: [] }, typed),
    );
    return changeMate(assembly, name, { value });
  }
  const [id, rest] = splitName(name);
  const part = bodies.find((body) => body.id === id)?.part;
  if (typeof part !== 'object' || rest === '') refuse('unknown-name', [name], noSuchValue(name, mates));
  try {
    return changeBody(assembly, id, { part: setValue(part, rest, typed) });
  } catch (caught) {
    throw new TujiError(diagnosticsOf(caught).map((each) => ofBody(id, each)));
  }
}

/** The axis that an angle is counted about, where the side on which the bodies stand would no longer tell it. */
function axisToKeep({ a, b, kind, value, sense = 1, about }: Mate, bodies: readonly PlacedBody[]): Triple | undefined {
  if (kind !== 'angle' || about || (value > 0 && value < 180)) return undefined;
  const normalAt = (pose: 'pose' | 'start'): Vec3 =>
    cross3(a.direction, turnBack(bodies[a.body]![pose], turnBy(bodies[b.body]![pose], times3(sense, b.direction))));
  const sin = sinDegrees(value);
  const axis = Math.abs(sin) > ROUNDING.turn ? times3(Math.sign(sin), normalAt('pose')) : normalAt('start');
  return norm(axis) > ROUNDING.turn ? tripleOf(normalised3(axis)) : undefined;
}

/** The assembly with its bodies starting at `poses`, by default where they have ended up. Angles keep their sides. */
export function withStartPoses(
  { assembly, bodies, mates }: AssemblyModel,
  poses: readonly Placement[] = bodies.map(({ restart }) => restart),
): Assembly {
  const started = { ...assembly, bodies: assembly.bodies.map((body, i) => ({ ...body, ...poseFields(poses[i]!) })) };
  return mates.reduce<Assembly>((so, mate) => {
    const about = axisToKeep(mate, bodies);
    return about ? changeMate(so, mate.id, { about }) : so;
  }, started);
}

/** The assembly whose values are to be varied. If its starts leave a side open, it starts where the bodies are. */
export const withFoldsKept = (model: AssemblyModel): Assembly =>
  model.ok && model.undecided ? withStartPoses(model) : model.assembly;

/**
 * A model after `edit`. Where the starts leave open which way a linkage folds, the edit begins from where the bodies
 * were before it, so that they keep that side.
 */
export function assembleEdited(assembly: Assembly, edit: (assembly: Assembly) => Assembly): AssemblyModel {
  const model = assemble(edit(assembly));
  const before = model.undecided && model.assembly !== assembly ? assemble(assembly, model) : undefined;
  return before?.ok ? assemble(edit(withStartPoses(before)), model) : model;
}

const plain = (text: string): string => normalised(text, () => true);

/** The names that a value reads. One that cannot be parsed reads none. */
function referencesOf(value: MateEntry['value']): ReturnType<typeof referencesIn> {
  return (typeof value === 'string' && unlessFault(() => referencesIn(parse(plain(value))))) || [];
}

export type EntryKind = 'body' | 'mate';

const names = (path: readonly string[], kind: EntryKind, id: string): boolean =>
  path[0] === id && path.length > 1 === (kind === 'body');

export const touches = ({ a, b }: MateEntry, body: string): boolean => [a, b].some((end) => splitName(end)[0] === body);

/** A body goes with its mates. The rest stay where they are, and a value that read what is gone keeps its number. */
export function remove(model: AssemblyModel, kind: EntryKind, id: string): Assembly {
  const assembly = model.ok ? withStartPoses(model) : model.assembly;
  const { bodies, mates = [] } = assembly;
  const gone = mates.filter((mate) => (kind === 'mate' ? mate.id === id : touches(mate, id)));
  const readsGone = ({ value }: MateEntry): boolean =>
    referencesOf(value).some(({ path }) => names(path, kind, id) || gone.some((mate) => names(path, 'mate', mate.id)));
  const valueOf = (mate: MateEntry): number | null => model.mates.find((each) => each.id === mate.id)?.value ?? null;
  return {
    ...assembly,
    bodies: bodies.filter((body) => kind === 'mate' || body.id !== id),
    mates: mates
      .filter((mate) => !gone.includes(mate))
      .map((mate) => (readsGone(mate) ? { ...mate, value: valueOf(mate) } : mate)),
  };
}

export function renameEntry(assembly: Assembly, kind: EntryKind, id: string, to: string): Assembly {
  checkNewName(
    to,
    idsIn(assembly).filter((each) => each !== id),
  );
  const end = (name: string): string =>
    kind === 'body' && splitName(name)[0] === id ? to + name.slice(id.length) : name;
  const mates = assembly.mates?.map((mate): MateEntry => {
    const uses = referencesOf(mate.value).filter(({ path }) => names(path, kind, id));
    const value =
      uses.length === 0
        ? mate.value
        : uses.reduceRight(
            (text, { from }) => text.slice(0, from) + to + text.slice(from + id.length),
            plain(String(mate.value)),
          );
    return { ...mate, a: end(mate.a), b: end(mate.b), value };
  });
  return (kind === 'body' ? changeBody : changeMate)({ ...assembly, mates }, id, { id: to });
}
