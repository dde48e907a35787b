import { Box3, Color, Group, LineBasicMaterial, LineSegments, Mesh, MeshStandardMaterial, type Object3D } from 'three';
import type { Datum } from '../../assembly/datums.ts';
import type { Placement } from '../../body/space.ts';
import type { Model } from '../../part/model.ts';
import { discard, markOf } from './marks.ts';
import type { SolidShape } from './shapes.ts';

export interface Mark {
  readonly datum: Datum;
  /** The name of a colour of the theme. */
  readonly tone: 'accent' | 'good' | 'danger' | 'muted';
  readonly label?: string;
}

/** A body as the view is told of it. */
export interface Solid {
  readonly id: string;
  readonly model: Model | undefined;
  readonly pose: Placement;
  /** Solids with the same number have the same colour. */
  readonly colour: number;
  readonly selected?: boolean;
  readonly marks?: readonly Mark[];
}

/** Steel first, then muted colours that tell neighbours apart. */
const COLOURS = ['#aeb7c2', '#d2b06c', '#7fa9c9', '#c98b78', '#8db596', '#a99ac6', '#c9c37f', '#79b5b2'];
const EDGE = '#20262e';

export const colourOf = (number: number): string => COLOURS[number % COLOURS.length]!;

/** One body in the scene. It keeps its last shape until a new one is ready. */
export class SceneBody extends Group {
  // The faces are pushed back a little, so that their edges always show.
  readonly faces = new Mesh(
    undefined,
    new MeshStandardMaterial({
      roughness: 0.55,
      metalness: 0.1,
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    }),
  );
  private readonly edges = new LineSegments(undefined, new LineBasicMaterial());
  private shape: SolidShape | undefined;
  private marks: readonly { datum: Datum; colour: string; object: Object3D }[] = [];

  constructor(id: string) {
    super();
    this.name = id;
    this.matrixAutoUpdate = false;
    this.add(this.faces, this.edges);
  }

  /** In the world. */
  get box(): Box3 {
    return new Box3().setFromObject(this, true);
  }

  show(
    { pose, colour, selected, marks = [] }: Solid,
    shape: SolidShape | undefined,
    tone: (name: Mark['tone']) => string,
  ): void {
    const { origin, u, v, w } = pose;
    this.matrix.set(u.x, v.x, w.x, origin.x, u.y, v.y, w.y, origin.y, u.z, v.z, w.z, origin.z, 0, 0, 0, 1);
    this.updateMatrixWorld(true);
    if (shape && shape !== this.shape) {
      this.release();
      this.shape = shape;
      [this.faces.geometry, this.edges.geometry] = [shape.faces, shape.edges];
    }
    this.faces.visible = this.edges.visible = this.shape !== undefined;
    this.faces.material.color.set(colourOf(colour)).lerp(new Color(tone('accent')), selected ? 0.6 : 0);
    this.edges.material.color.set(EDGE);
    const before = this.marks;
    this.marks = marks.map(({ datum, tone: name }) => {
      const colour = tone(name);
      const kept = before.find((mark) => mark.datum === datum && mark.colour === colour);
      return kept ?? { datum, colour, object: markOf(datum, this.shape?.faces, new Color(colour)) };
    });
    for (const mark of before) if (!this.marks.includes(mark)) discard(mark.object);
    for (const { object } of this.marks) this.add(object);
  }

  /** Frees the graphics card's copies. It takes a shape again if another figure still shows it. */
  private release(): void {
    this.faces.geometry.dispose();
    this.edges.geometry.dispose();
    for (const { object } of this.marks) discard(object);
    this.marks = [];
  }

  leave(): void {
    this.release();
    this.faces.material.dispose();
    this.edges.material.dispose();
    this.removeFromParent();
  }
}
