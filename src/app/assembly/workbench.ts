import { assemble, type AssemblyModel } from '../../assembly/assemble.ts';
import { withStartPoses, type EntryKind } from '../../assembly/edit.ts';
import { splitName } from '../../assembly/names.ts';
import type { PickedWall } from '../../assembly/pick.ts';
import type { Assembly, MateKind } from '../../assembly/schema.ts';
import { memoize } from '../../geometry/memoize.ts';
import { isError, TujiError } from '../../message/diagnostic.ts';
import type { History } from '../store/history.ts';
import { Signal } from '../ui/signal.ts';

/** A mate that is being made. Each end is `BODY.DATUM`, a body alone, or empty. */
export interface MateDraft {
  readonly kind: MateKind;
  readonly ends: readonly [string, string];
  readonly value?: number | string | undefined;
  readonly sense?: 1 | -1 | undefined;
  readonly inside?: boolean | undefined;
  /** By end: the cylindrical face that was clicked, which a tangent mate takes in place of the whole axis. */
  readonly walls?: readonly (PickedWall | undefined)[];
}

export function draftEnds({ kind, ends, walls = [] }: MateDraft): [string, string] {
  const end = (place: 0 | 1): string => {
    const wall = kind === 'tangent' ? walls[place] : undefined;
    return wall ? `${splitName(ends[place])[0]}.${wall.name}` : ends[place];
  };
  return [end(0), end(1)];
}

/** What the user is looking at. None of it is saved or undone. */
interface Focus {
  readonly selected: { readonly kind: EntryKind; readonly id: string } | undefined;
  readonly draft: MateDraft | undefined;
  /** Mates and `BODY.DATUM` names under the pointer, in the view or in a panel. */
  readonly hovered: readonly string[];
  readonly hidden: readonly string[];
  /** Whether a change of a part's value reaches the bodies with the same part. */
  readonly alike: boolean;
  /** Shown in place of the model: a step of a drag, or a mate before it is added. */
  readonly trial: AssemblyModel | undefined;
}

/** One open assembly: its model, kept in step with its history, and the selection. */
export class Workbench extends Signal {
  readonly history: History<Assembly>;
  model: AssemblyModel;
  focus: Focus = { selected: undefined, draft: undefined, hovered: [], hidden: [], alike: true, trial: undefined };

  constructor(history: History<Assembly>) {
    super();
    this.history = history;
    this.model = assemble(history.committed);
    history.subscribe(() => this.follow());
  }

  get assembly(): Assembly {
    return this.history.committed;
  }

  get shown(): AssemblyModel {
    return this.focus.trial ?? this.model;
  }

  show(change: Partial<Focus>): void {
    this.focus = { ...this.focus, ...change };
    this.emit();
  }

  select(kind: EntryKind, id: string | undefined): void {
    this.show({
      selected: id === undefined ? undefined : { kind, id },
      draft: undefined,
      trial: undefined,
      hovered: [],
    });
  }

  hover(hovered: readonly string[]): void {
    if (hovered.join() !== this.focus.hovered.join()) this.show({ hovered });
  }

  /**
   * One undo step. The file then holds the bodies where they are seen, so that the next change starts from there. Unless
   * it is forced, a change that would break a sound assembly throws a TujiError.
   */
  change(assembly: Assembly, force = false): void {
    const model = assemble(assembly, this.model);
    if (!force && this.model.ok && !model.ok) throw new TujiError(model.diagnostics.filter(isError));
    this.model = model;
    this.history.commit(model.ok ? withStartPoses(model) : assembly);
  }

  private follow(): void {
    const { assembly, focus } = this;
    if (this.model.assembly !== assembly) this.model = assemble(assembly, this.model);
    const { kind, id } = focus.selected ?? {};
    const exists = (kind === 'body' ? assembly.bodies : (assembly.mates ?? [])).some((each) => each.id === id);
    this.show({ selected: exists ? focus.selected : undefined, draft: undefined, trial: undefined, hovered: [] });
  }
}

export const workbenchOf = memoize((history: History<Assembly>): Workbench => new Workbench(history));
