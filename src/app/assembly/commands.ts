import type { AssemblyModel } from '../../assembly/assemble.ts';
import { changeBody, freshEntryId, remove, renameEntry, setAssemblyValue, withFoldsKept } from '../../assembly/edit.ts';
import { splitName } from '../../assembly/names.ts';
import type { Assembly } from '../../assembly/schema.ts';
import { carryPoint } from '../../assembly/solver/rigid.ts';
import { bodyOf } from '../../body/body.ts';
import { boxAround, type Box3 } from '../../body/volume.ts';
import { volumesOf } from '../../part/material.ts';
import type { Model } from '../../part/model.ts';
import { regenerate } from '../../part/regenerate.ts';
import type { Value } from '../../part/schema.ts';
import { t } from '../ui/language.ts';
import { attempt } from '../ui/notice.ts';
import { choosePart } from './choose-part.ts';
import { partName } from './words.ts';
import type { Workbench } from './workbench.ts';

/** The room left between a new part and the others, in mm. */
const CLEARANCE = 20;

function boxOf(model: Model | undefined): Box3 | undefined {
  const adds = model?.ok ? bodyOf(volumesOf(model)).volumes.filter(({ cut }) => !cut) : [];
  return adds.length > 0 ? boxAround(adds) : undefined;
}

/** How far along x the bodies reach. */
function rightEdge({ bodies }: AssemblyModel): number {
  const corners = bodies.flatMap(({ model, pose }) => {
    const box = boxOf(model);
    if (!box) return [pose.origin];
    return [box.minX, box.maxX].flatMap((x) =>
      [box.minY, box.maxY].flatMap((y) => [box.minZ, box.maxZ].map((z) => carryPoint(pose, { x, y, z }))),
    );
  });
  return corners.reduce((most, { x }) => Math.max(most, x), -Infinity);
}

/** The first part is fixed at the origin, and each later one waits beside the others. */
export async function addPart(workbench: Workbench, added: () => void): Promise<void> {
  await attempt(async () => {
    const part = await choosePart(t('Add a part', '添加零件'));
    if (!part) return;
    const { assembly, model } = workbench;
    const id = freshEntryId(assembly, partName(part));
    const x = Math.ceil(rightEdge(model) + CLEARANCE - (boxOf(regenerate(part))?.minX ?? 0));
    const body = assembly.bodies.length === 0 ? { id, fixed: true, part } : { id, position: [x, 0, 0] as const, part };
    added();
    workbench.change({ ...assembly, bodies: [...assembly.bodies, body] }, true);
    workbench.select('body', id);
  });
}

/** The bodies that a change of this one's part reaches, itself first. */
export function reachedWith({ model: { bodies } }: Workbench, id: string): string[] {
  const { model } = bodies.find((body) => body.id === id)!;
  return [id, ...bodies.filter((body) => body.id !== id && model && body.model === model).map((body) => body.id)];
}

function withPartOf(workbench: Workbench, assembly: Assembly, id: string): Assembly {
  const { part } = assembly.bodies.find((body) => body.id === id)!;
  return workbench.focus.alike
    ? reachedWith(workbench, id).reduce((all, each) => changeBody(all, each, { part }), assembly)
    : assembly;
}

export function withPartValue(workbench: Workbench, name: string, typed: Value): Assembly {
  return withPartOf(workbench, setAssemblyValue(withFoldsKept(workbench.model), name, typed), splitName(name)[0]);
}

/** Mates find their datums in the new part by name; those that do not are pointed out. */
export async function replacePart(workbench: Workbench, id: string): Promise<void> {
  await attempt(async () => {
    const part = await choosePart(t('Replace the part of {id}', '替换 {id} 的零件', { id }));
    if (part) workbench.change(withPartOf(workbench, changeBody(workbench.assembly, id, { part }), id), true);
  });
}

export function removeSelected(workbench: Workbench): void {
  const { selected } = workbench.focus;
  if (selected) workbench.change(remove(workbench.model, selected.kind, selected.id), true);
}

export function renameSelected(workbench: Workbench, to: string): void {
  const { kind, id } = workbench.focus.selected!;
  workbench.change(renameEntry(workbench.assembly, kind, id, to), true);
  workbench.select(kind, to);
}
