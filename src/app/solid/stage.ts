import {
  Box3,
  DirectionalLight,
  HemisphereLight,
  MOUSE,
  OrthographicCamera,
  Raycaster,
  Scene,
  Vector2,
  Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Vec3 } from '../../body/space.ts';

/** Straight above, a camera would not know which way is up. */
const OFF_POLE = 1e-6;
/** From the target to the eye. The front view is the drawing's main view. */
const VIEWPOINTS = { iso: [-0.75, 0.65, 1.3], front: [0, 0, 1], top: [0, 1, OFF_POLE], left: [-1, 0, 0] } as const;
export type Viewpoint = keyof typeof VIEWPOINTS;

/** How much more than the model a fitted view shows. */
const MARGIN = 1.35;
/** An empty scene is framed as if it were this large, in mm. */
const LEAST_EXTENT = 1e-3;
/** The eye stands this many radii back, and sees as far behind. */
const DEPTH = 20;

/** A canvas with a camera that orbits. It draws only when something has changed. */
export class Stage {
  readonly scene = new Scene();
  readonly canvas: HTMLCanvasElement;
  /** Whether the user has moved the camera since the last fit. */
  moved = false;
  private readonly camera = new OrthographicCamera();
  private readonly renderer: WebGLRenderer;
  private readonly controls: OrbitControls;
  private readonly drawn: () => void;
  private halfHeight = 100;
  private frame: number | undefined;

  /** Undefined where the browser has no WebGL. `drawn` is called after each frame. */
  static open(drawn: () => void): Stage | undefined {
    const canvas = document.createElement('canvas');
    const context = canvas.getContext('webgl2', { antialias: true, alpha: true });
    return context ? new Stage(new WebGLRenderer({ canvas, context }), drawn) : undefined;
  }

  private constructor(renderer: WebGLRenderer, drawn: () => void) {
    const { camera, scene } = this;
    this.renderer = renderer;
    this.canvas = renderer.domElement;
    this.drawn = drawn;
    renderer.setClearAlpha(0);
    // The lights ride on the camera, so that no side of a part is ever dark.
    const [sun, sky] = [new DirectionalLight(0xffffff, 1.9), new HemisphereLight(0xffffff, 0x8a8f98, 1.5)];
    sun.position.set(0.3, 0.6, 1);
    scene.add(camera.add(sun, sun.target), sky);
    camera.position.fromArray(VIEWPOINTS.iso).multiplyScalar(this.halfHeight * DEPTH);
    camera.far = 2 * camera.position.length();
    this.controls = new OrbitControls(camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.mouseButtons = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.ROTATE, RIGHT: MOUSE.PAN };
    this.controls.addEventListener('change', () => {
      this.moved = true;
      this.redraw();
    });
    this.canvas.addEventListener('webglcontextrestored', () => this.redraw());
  }

  private get aspect(): number {
    return this.canvas.width / this.canvas.height;
  }

  private project(): void {
    const { halfHeight: top, aspect } = this;
    Object.assign(this.camera, {
      top,
      bottom: -top,
      right: top * aspect,
      left: -top * aspect,
    }).updateProjectionMatrix();
    this.redraw();
  }

  resize(width: number, height: number): void {
    this.renderer.setPixelRatio(devicePixelRatio);
    this.renderer.setSize(Math.max(1, width), Math.max(1, height), false);
    this.project();
  }

  /** Shows all the boxes, from `viewpoint` or else from the present side. */
  fit(boxes: readonly Box3[], viewpoint?: Viewpoint): void {
    const { camera, controls } = this;
    const whole = boxes.reduce((all, box) => all.union(box), new Box3());
    if (whole.isEmpty()) whole.expandByPoint(new Vector3()).expandByScalar(50);
    const back = viewpoint ? new Vector3(...VIEWPOINTS[viewpoint]) : camera.position.clone().sub(controls.target);
    const distance = DEPTH * Math.max(1, whole.getSize(new Vector3()).length());
    const aim = (target: Vector3): void => {
      camera.position.copy(controls.target.copy(target)).add(back.setLength(distance));
      controls.update();
      camera.updateMatrixWorld();
    };
    aim(whole.getCenter(new Vector3()));
    const seen = (boxes.length > 0 ? boxes : [whole]).reduce(
      (all, box) => all.union(box.clone().applyMatrix4(camera.matrixWorldInverse)),
      new Box3(),
    );
    aim(seen.getCenter(new Vector3()).applyMatrix4(camera.matrixWorld));
    const { x, y } = seen.getSize(new Vector3());
    this.halfHeight = (MARGIN * Math.max(y, x / this.aspect, LEAST_EXTENT)) / 2;
    Object.assign(camera, { zoom: 1, far: 2 * distance });
    this.moved = false;
    this.project();
  }

  rayAt({ clientX, clientY }: MouseEvent): Raycaster {
    const { left, top, width, height } = this.canvas.getBoundingClientRect();
    const caster = new Raycaster();
    this.scene.updateMatrixWorld();
    caster.setFromCamera(
      new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height),
      this.camera,
    );
    return caster;
  }

  /** In pixels from the canvas's top left corner. */
  toScreen(point: Vec3): { x: number; y: number } {
    const { x, y } = new Vector3().copy(point).project(this.camera);
    return { x: ((x + 1) * this.canvas.clientWidth) / 2, y: ((1 - y) * this.canvas.clientHeight) / 2 };
  }

  /** Where a direction of the world points on the screen, with y down. */
  bearingOf(direction: Vec3): { x: number; y: number } {
    const { x, y } = new Vector3().copy(direction).transformDirection(this.camera.matrixWorldInverse);
    return { x, y: -y };
  }

  redraw(): void {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = undefined;
      this.renderer.render(this.scene, this.camera);
      this.drawn();
    });
  }

  /** A page may hold only a few WebGL contexts. */
  close(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame);
    this.controls.dispose();
    this.renderer.dispose();
    this.renderer.forceContextLoss();
    this.canvas.remove();
  }
}
