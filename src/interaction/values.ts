import { ownerOf } from '../part/edit/structure.ts';
import type { Quantity, ValueNode } from '../part/graph.ts';
import type { Model } from '../part/model.ts';
import type { Param } from '../template/schema.ts';

export function paramOf({ plan }: Model, name: string): Param | undefined {
  const basis = plan.bases[plan.basisIndex.get(ownerOf(name) ?? '') ?? -1];
  return basis?.template.params.find((param) => `${basis.id}.${param.name}` === name)?.source;
}

export function valueSourceOf({ plan }: Model, name: string): ValueNode['source'] | undefined {
  return plan.nodes[plan.byName.get(name) ?? -1]?.source;
}

export function quantityOf({ plan }: Model, name: string): Quantity {
  return plan.nodes[plan.byName.get(name) ?? -1]?.quantity ?? (name.endsWith('.angle') ? 'angle' : 'length');
}
