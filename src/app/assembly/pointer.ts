import type { AssemblyModel } from '../../assembly/assemble.ts';
import { withStartPoses } from '../../assembly/edit.ts';
import { splitName } from '../../assembly/names.ts';
import { datumAt, wallAt } from '../../assembly/pick.ts';
import { dragged } from '../../assembly/solver/drag.ts';
import { carryPoint, minus3, norm } from '../../assembly/solver/rigid.ts';
import { blend, planesAcross, type Line3 } from '../../body/space.ts';
import type { SceneView, SurfaceHit } from '../solid/scene-view.ts';
import { trackDrag } from '../ui/drag.ts';
import { pickEnd } from './mate-panel.ts';
import type { Workbench } from './workbench.ts';

/** A body counts as loose if a pull of 1 mm moves it by this much. */
const GIVE = 1e-4;
/** A press that strays farther has turned the view, and is no click. */
const CLICK_PX = 4;

function pulled(model: AssemblyModel, { id, point }: SurfaceHit, ray: Line3): AssemblyModel {
  const { bodies, mates } = model;
  const problem = { bodies: bodies.map(({ fixed, pose }) => ({ fixed, start: pose })), mates };
  const poses = dragged(
    problem,
    bodies.findIndex((body) => body.id === id),
    point,
    ray,
  );
  return { ...model, bodies: bodies.map((body, i) => ({ ...body, pose: poses[i]!, restart: poses[i]! })) };
}

function isLoose(model: AssemblyModel, hit: SurfaceHit, { origin, direction }: Line3): boolean {
  const grip = ({ bodies }: AssemblyModel): SurfaceHit['point'] =>
    carryPoint(bodies.find(({ id }) => id === hit.id)!.pose, hit.point);
  const { right, up } = planesAcross(direction);
  const gives = (way: SurfaceHit['point']): boolean =>
    norm(minus3(grip(pulled(model, hit, { origin: blend(1, origin, 1, way), direction })), grip(model))) > GIVE;
  return model.ok && model.freedom > 0 && [right, up].some(gives);
}

/** The pointer in the view: it picks datums for a new mate, selects, and drags a loose body. Any other drag orbits. */
export function pointerOn(
  workbench: Workbench,
  view: () => SceneView,
): Record<'down' | 'move' | 'click', (event: PointerEvent) => void> {
  let pressed: PointerEvent | undefined;
  const hitAt = (event: MouseEvent): SurfaceHit | undefined =>
    event.target instanceof HTMLCanvasElement ? view().hitAt(event) : undefined;
  function datumUnder(event: MouseEvent): string | undefined {
    const hit = hitAt(event);
    const datums = workbench.model.bodies.find(({ id }) => id === hit?.id)?.datums;
    const name = datums && datumAt(datums, hit!.point, hit!.normal);
    return name && `${hit!.id}.${name}`;
  }
  return {
    down(event) {
      pressed = event;
      const hit = event.button === 0 && !event.shiftKey && !workbench.focus.draft ? hitAt(event) : undefined;
      if (!hit || !isLoose(workbench.model, hit, view().rayAt(event)!)) return;
      event.stopPropagation();
      trackDrag(event, {
        move: (moved) => workbench.show({ trial: pulled(workbench.shown, hit, view().rayAt(moved)!) }),
        end: () => workbench.change(withStartPoses(workbench.shown), true),
        cancel: () => workbench.show({ trial: undefined }),
      });
    },
    move(event) {
      if (!workbench.focus.draft || event.buttons !== 0) return;
      const name = datumUnder(event);
      workbench.hover(name ? [name] : []);
    },
    click(event) {
      if (!pressed || !(pressed.target instanceof HTMLCanvasElement)) return;
      if (Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) >= CLICK_PX) return;
      if (!workbench.focus.draft) return workbench.select('body', hitAt(pressed)?.id);
      const name = datumUnder(pressed);
      if (!name) return;
      const [id, axis] = splitName(name);
      const body = workbench.model.bodies.find((each) => each.id === id)!;
      pickEnd(workbench, name, wallAt(body, axis, hitAt(pressed)!.point));
    },
  };
}
