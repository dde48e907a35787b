import { splitName } from '../../assembly/names.ts';
import { isError } from '../../message/diagnostic.ts';
import type { Mark, Solid } from '../solid/scene-body.ts';
import { coloursOf } from './lists.ts';
import { draftEnds, type Workbench } from './workbench.ts';

/** Beyond this many, the marks of a finding go without their names. */
const MOST_LABELS = 4;

/** The datums to mark, by `BODY.DATUM`. */
function litDatums({ model, focus: { draft, selected, hovered } }: Workbench): Map<string, Mark['tone']> {
  const { mates = [] } = model.assembly;
  const lit = new Map<string, Mark['tone']>();
  const faulty = new Set(model.diagnostics.filter(isError).flatMap(({ subjects }) => subjects));
  const ids = hovered.length > 0 || selected?.kind !== 'mate' ? hovered : [selected.id];
  for (const { id, a, b } of mates.filter((mate) => ids.includes(mate.id)))
    lit.set(a, faulty.has(id) ? 'danger' : 'accent').set(b, faulty.has(id) ? 'danger' : 'good');
  if (!draft) return lit;
  for (const name of hovered.filter((each) => !draft.ends.includes(each)))
    lit.set(name, draft.ends[0].includes('.') ? 'good' : 'accent');
  const [first, second] = draftEnds(draft);
  return lit.set(first, 'accent').set(second, 'good');
}

/** What the view shows. A body of datums alone is drawn as those. */
export function solidsOf(workbench: Workbench): Solid[] {
  const {
    shown,
    focus: { selected, hidden },
  } = workbench;
  const lit = litDatums(workbench);
  const colours = coloursOf(shown);
  const solids = shown.bodies.map(({ id, model, pose, datums }, i): Solid => {
    const marks = [...lit].flatMap(([name, tone]): Mark[] => {
      const [body, rest] = splitName(name);
      const datum = body === id ? datums?.get(rest) : undefined;
      return datum ? [{ datum, tone, label: lit.size > MOST_LABELS ? undefined : name }] : [];
    });
    const isSelected = selected?.kind === 'body' && selected.id === id;
    const bare = model
      ? []
      : [...(datums?.values() ?? [])].filter((datum) => !marks.some((mark) => mark.datum === datum));
    const plain = bare.map((datum): Mark => ({ datum, tone: isSelected ? 'accent' : 'muted' }));
    return {
      id,
      model: model?.ok ? model : undefined,
      pose,
      colour: colours[i]!,
      selected: isSelected,
      marks: [...plain, ...marks],
    };
  });
  return solids.filter(({ id }) => !hidden.includes(id));
}
