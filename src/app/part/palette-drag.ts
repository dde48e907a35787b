import { trackDrag } from '../ui/drag.ts';
import { attempt } from '../ui/notice.ts';
import { add, commitAdded } from './commands.ts';
import type { Designer } from './designer.ts';
import type { Placing } from './placing.ts';
import type { Stage } from './tool.ts';

let loaded: typeof import('./placing.ts') | undefined;

/** Follows a press on a palette entry. */
export function startPlacing(designer: Designer, template: string, down: PointerEvent): void {
  if (down.button !== 0) return;
  void attempt(async () => (loaded ??= await import('./placing.ts')));
  let placing: Placing | undefined;
  const stageUnder = ({ clientX, clientY }: MouseEvent): Stage | undefined =>
    (document.elementFromPoint(clientX, clientY)?.closest('tuji-canvas') as Stage | null | undefined) ?? undefined;
  const stop = (): void => {
    designer.hover([]);
    designer.show({ tool: undefined });
    designer.history.preview(undefined);
  };
  trackDrag(down, {
    move(event) {
      if (!loaded) return;
      if (!placing) designer.show({ tool: (placing = new loaded.Placing(designer, template)), editing: undefined });
      placing.follow(stageUnder(event), event);
    },
    end(event) {
      stop();
      // A click with an unsteady hand is still a click, and a click says why a template has no place.
      const stayed = (event.target as Element).closest?.('[data-template]')?.getAttribute('data-template') === template;
      if (placing?.added) commitAdded(designer, placing.added);
      else if (stayed || stageUnder(event)) add(designer, template);
    },
    cancel: stop,
  });
}
