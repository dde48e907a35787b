import type { Curve, Element } from '../../../geometry/element.ts';
import type { Box } from '../../../geometry/region/bounds.ts';
import type { Region } from '../../../geometry/region/region.ts';
import type { Vec } from '../../../geometry/vector.ts';
import type { Construction } from '../../../template/edit/construction.ts';

export interface Pointer {
  readonly at: Vec;
  /** How near counts as touching, in mm. */
  readonly reach: number;
  /** The step that free points snap to. */
  readonly grid: number;
  /** Which of several things under the pointer is meant. Space counts it up. */
  readonly turn: number;
}

/** Words on the canvas, such as a constraint's value. */
export interface Remark {
  readonly at: Vec;
  readonly text: string;
  readonly faulty: boolean;
  /** Under its place, and not on it. */
  readonly below?: boolean;
  /** A thin line that shows what it measures. */
  readonly guide?: Curve | undefined;
}

/** What a tool shows on the canvas. */
export interface Marks {
  /** Drawn in place of the template as it stands. */
  readonly construction?: Construction | undefined;
  /** What the pointer would choose, with words for it. */
  readonly hovered?: Element | undefined;
  readonly tag?: string | undefined;
  readonly chosen?: readonly Element[];
  readonly preview?: Element | undefined;
  /** The other results that could be pointed at. */
  readonly ghosts?: readonly Element[];
  /** The names that would respond. The rest are dimmed. */
  readonly responsive?: ReadonlySet<string> | undefined;
  /** Ends, middles and centres that can be picked. */
  readonly spots?: readonly Vec[];
  readonly region?: Region | undefined;
  readonly gaps?: readonly Vec[];
  /** Names that can still move. */
  readonly free?: ReadonlySet<string>;
  readonly remarks?: readonly Remark[];
}

/** What the pointer does on the canvas. One tool is in use at a time. */
export interface EditorTool {
  /** Tells its button that it is in use. */
  readonly id: string;
  /** The position of the step that it edits. */
  readonly step?: number | undefined;
  /** What must be in view besides the construction. */
  readonly bounds?: Box | undefined;
  /** A view to keep in place of the fitted one, so that it does not move under a sketch. Later steps are hidden. */
  readonly keepsView?: Box | undefined;
  /** False while it waits for no click. If it edits a step, a click then selects another. */
  readonly picking?: boolean;
  prompt(): string;
  marks(pointer: Pointer | undefined): Marks;
  click?(pointer: Pointer): void;
  press?(event: PointerEvent, pointerAt: (event: MouseEvent) => Pointer): void;
  /** Shown above the steps. */
  form?(): unknown;
  /** Shown in place of the operators. */
  panel?(): unknown;
  /** Enter. */
  finish?(): void;
  /** Escape. False if there is nothing to back out of but the tool itself. */
  back?(): boolean;
  /** Delete. */
  remove?(): void;
  /** Another tool takes over. */
  leave?(): void;
  /** The template changed. False ends the tool. */
  follow?(): boolean;
  /** The template changed by undo or redo. False ends the tool. */
  survives?(): boolean;
}
