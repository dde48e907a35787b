import type { Curve } from '../../../geometry/element.ts';
import { contains, type Region } from '../../../geometry/region/region.ts';
import type { Vec } from '../../../geometry/vector.ts';
import { unlessRefused } from '../../../message/fault.ts';
import type { Construction } from '../../../template/edit/construction.ts';
import { isCurveLeaf, leavesIn, type NamedLeaf } from '../../../template/edit/leaves.ts';
import { withVolume } from '../../../template/edit/material.ts';
import { faceAt, looseEnds, outlineText } from '../../../template/edit/outline.ts';
import type { Template } from '../../../template/schema.ts';
import { t } from '../../ui/language.ts';
import type { Editing } from '../editing.ts';
import type { EditorTool, Marks, Pointer } from './tool.ts';

/** Makes one volume of the regions that are clicked. Each click takes effect at once. */
export class RegionTool implements EditorTool {
  readonly id: string;
  private readonly editing: Editing;
  private readonly way: 'add' | 'cut';
  /** As it stood before the first click. */
  private readonly base: Construction;
  private readonly curves: readonly NamedLeaf<Curve>[];
  /** A centre line divides no region. */
  private readonly edges: readonly NamedLeaf<Curve>[];
  private readonly found: Region[] = [];
  private faces: readonly Region[] = [];
  private made: Template;
  private missed = false;

  constructor(editing: Editing, way: 'add' | 'cut') {
    const { center = [] } = editing.whole.draw ?? {};
    this.id = `region:${way}`;
    this.editing = editing;
    this.way = way;
    editing.shown = Infinity;
    this.base = editing.construction;
    this.made = editing.own;
    this.curves = leavesIn(this.base).filter(isCurveLeaf);
    this.edges = this.curves.filter(({ name, owner }) => !center.includes(name) && !center.includes(owner));
  }

  prompt(): string {
    if (this.missed && this.gaps().length > 0)
      return t(
        'The outline is open there. Close the gap between the ringed ends.',
        '该处的轮廓不封闭。请把圈出的端点连起来。',
      );
    if (this.missed)
      return t(
        'Nothing encloses that spot. Click inside a closed region.',
        '该处不在任何封闭区域内。请在封闭区域内单击。',
      );
    return this.faces.length > 0
      ? t(
          'Click further regions that belong to it, or press Enter to finish.',
          '继续单击属于它的其他区域，或按 Enter 完成。',
        )
      : t('Click inside a closed region.', '在封闭区域内单击。');
  }

  marks(pointer: Pointer | undefined): Marks {
    return { region: pointer && this.faceAt(pointer.at), gaps: this.missed ? this.gaps() : [] };
  }

  click(pointer: Pointer): void {
    const { editing, base, way } = this;
    // A field of the volume was changed meanwhile, and must not be lost.
    if (editing.own !== this.made) {
      editing.use(() => new RegionTool(editing, way));
      return editing.tool!.click!(pointer);
    }
    const face = this.faceAt(pointer.at);
    this.missed = !face;
    if (!face) return;
    const faces = this.faces.includes(face) ? this.faces.filter((other) => other !== face) : [...this.faces, face];
    const marked = (): Template =>
      faces[0] ? withVolume(base.template, way, outlineText(base, faces, this.curves), faces[0]) : base.template;
    if (editing.edit(marked)) [this.faces, this.made] = [faces, editing.own];
  }

  finish(): void {
    this.editing.cancel();
  }

  private gaps(): Vec[] {
    return looseEnds(this.edges.map(({ element }) => element));
  }

  private faceAt(at: Vec): Region | undefined {
    const known = this.found.find((face) => contains(face, at));
    if (known) return known;
    // Past the limit of crossings, no region is offered.
    const face = unlessRefused(
      () => faceAt(this.edges, at) ?? (this.edges.length < this.curves.length ? faceAt(this.curves, at) : undefined),
    );
    if (face) this.found.push(face);
    return face;
  }
}
