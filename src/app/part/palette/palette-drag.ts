import { trackDrag } from '../../ui/drag.ts';
import { attempt } from '../../ui/notice.ts';
import { addToPart, commitAdded } from '../commands.ts';
import type { Designer } from '../designer.ts';
import type { PlacingTool } from '../tools/placing.ts';
import type { CanvasStage } from '../tools/tool.ts';

let loaded: typeof import('../tools/placing.ts') | undefined;

/** Follows a press on a palette entry. */
export function startPlacing(designer: Designer, template: string, down: PointerEvent): void {
  if (down.button !== 0) return;
  void attempt(async () => (loaded ??= await import('../tools/placing.ts')));
  let placing: PlacingTool | undefined;
  const stageUnder = ({ clientX, clientY }: MouseEvent): CanvasStage | undefined =>
    (document.elementFromPoint(clientX, clientY)?.closest('tuji-canvas') as CanvasStage | null | undefined) ??
    undefined;
  const stop = (): void => {
    designer.hover([]);
    designer.show({ tool: undefined });
    designer.history.preview(undefined);
  };
  trackDrag(down, {
    move(event) {
      if (!loaded) return;
      if (!placing) designer.show({ tool: (placing = new loaded.PlacingTool(designer, template)), editing: undefined });
      placing.follow(stageUnder(event), event);
    },
    end(event) {
      stop();
      // A click with an unsteady hand is still a click, and a click says why a template has no place.
      const stayed = (event.target as Element).closest?.('[data-template]')?.getAttribute('data-template') === template;
      const dropped = placing?.dropped();
      if (dropped) commitAdded(designer, dropped);
      else if (stayed || stageUnder(event)) addToPart(designer, template);
    },
    cancel: stop,
  });
}
