import { BufferAttribute, BufferGeometry } from 'three';
import { solidMesh, type Mesh, type Progress } from '../../export/solid/index.ts';
import { diagnostic, TujiError, type Diagnostic } from '../../message/diagnostic.ts';
import { phrase } from '../../message/phrase.ts';
import { volumesOf } from '../../part/material.ts';
import type { Model } from '../../part/model.ts';
import { Signal } from '../ui/signal.ts';

export interface SolidShape {
  readonly faces: BufferGeometry;
  readonly edges: BufferGeometry;
}

function shapeOf({ positions, normals, indices, edges }: Mesh): SolidShape {
  const faces = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setIndex(new BufferAttribute(indices, 1));
  faces.computeBoundingBox();
  return { faces, edges: new BufferGeometry().setAttribute('position', new BufferAttribute(edges, 3)) };
}

function faultsOf(caught: unknown): readonly Diagnostic[] {
  if (caught instanceof TujiError) return caught.diagnostics;
  const reason = phrase('The solid could not be made: {cause}', '无法生成实体：{cause}', { cause: String(caught) });
  return [diagnostic('no-solution', [], reason)];
}

/** The count of curves, by which simple parts go first and do not wait for a gear. */
const weightOf = (model: Model): number =>
  volumesOf(model).reduce((sum, { region }) => sum + region.loops.flat().length, 0);

/** Kept for as long as their models are, so that going back to a view or undoing shows them at once. */
const made = new WeakMap<Model, SolidShape>();

/** Makes the shapes of the models that are wanted, one at a time; a model that is dropped meanwhile is never made. */
export class Shapes extends Signal {
  /** Undefined when there is nothing left to make. */
  progress: Progress | undefined;
  private wanted: readonly Model[] = [];
  private readonly faults = new WeakMap<Model, readonly Diagnostic[]>();

  shapeOf(model: Model): SolidShape | undefined {
    return made.get(model);
  }

  faultsOf(model: Model): readonly Diagnostic[] {
    return this.faults.get(model) ?? [];
  }

  want(models: readonly Model[]): void {
    this.wanted = [...new Set(models)];
    if (!this.progress && this.waiting.length > 0) void this.work();
  }

  private get waiting(): Model[] {
    return this.wanted.filter((model) => !made.has(model) && !this.faults.has(model));
  }

  private async work(): Promise<void> {
    this.progress = { stage: 'building', done: 0 };
    for (let count = 0; this.waiting.length > 0; count++) {
      const model = this.waiting.reduce((a, b) => (weightOf(b) < weightOf(a) ? b : a));
      const all = count + this.waiting.length;
      const onProgress = ({ stage, done }: Progress): void => {
        this.progress = { stage, done: (count + done) / all };
        this.emit();
      };
      await solidMesh(model, { onProgress }).then(
        (mesh) => made.set(model, shapeOf(mesh)),
        (caught) => this.faults.set(model, faultsOf(caught)),
      );
      this.emit();
    }
    this.progress = undefined;
    this.emit();
  }
}
