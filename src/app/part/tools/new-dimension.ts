import { POINT_TOLERANCE } from '../../../geometry/tolerance.ts';
import { anchorsOf, type Anchor } from '../../../interaction/anchors.ts';
import { addDimension, presentValue, type NewDimension } from '../../../part/edit/dimension.ts';
import { regenerate } from '../../../part/regenerate.ts';
import type { Designer } from '../designer.ts';
import { chooseRelease } from '../dialogs/release.ts';

/** Commits a new dimension at the size that it measures, once the user has said what gives way. False if they back out. */
export async function keepDimension(designer: Designer, { part, id }: NewDimension): Promise<boolean> {
  const { history, shown, part: before } = designer;
  // While a link is open and undetermined, only the last good drawing has a size to start from.
  const others = (shown.part.dimensions ?? []).filter((each) => each.id !== id);
  const measured = presentValue(regenerate({ ...shown.part, dimensions: [...others, part.dimensions!.at(-1)!] }), id);
  try {
    history.preview(part);
    const chosen = Number.isNaN(measured) ? part : await chooseRelease(designer, part, id, measured, true);
    if (!chosen || designer.part !== before) return false;
    history.commit(chosen);
    designer.reveal(id);
    return true;
  } finally {
    history.preview(undefined);
  }
}

/** Makes a process dimension of the overall length that a turned part is drawn with. Gives its name if it is kept. */
export async function keepOverall(designer: Designer): Promise<string | undefined> {
  const frames = anchorsOf(designer.shown).filter(({ kind }) => kind === 'frame');
  if (frames.length < 2) return undefined;
  const furthest = (way: 1 | -1): Anchor =>
    frames.reduce((best, each) => (way * (each.at.x - best.at.x) > POINT_TOLERANCE ? each : best));
  const [from, to] = [furthest(-1), furthest(1)];
  if (from === to) return undefined;
  const kind = Math.abs(to.at.y - from.at.y) > POINT_TOLERANCE ? 'aligned' : 'horizontal';
  const added = addDimension(designer.part, { kind, from: from.name, to: to.name });
  return (await keepDimension(designer, added)) ? added.id : undefined;
}
