import { isTrue } from '../expression/compile.ts';
import { asScalar, isScalar } from '../expression/value.ts';
import { isElement, listOf, type Element, type Group } from '../geometry/element.ts';
import { place, poseOf, type Pose } from '../geometry/pose.ts';
import type { Scalar } from '../geometry/scalar.ts';
import { fail } from '../message/fault.ts';
import { phrase, type Phrase } from '../message/phrase.ts';
import { noSuch } from '../message/suggest.ts';
import type { CompiledStep, CompiledTemplate, Finding, Formula, HostValue, Instance, Vocabulary } from './compiled.ts';
import { copiesOf, paramsBehind } from './formula.ts';
import { dotted } from './instance.ts';
import { instantiate } from './instantiate.ts';
import { asFrame, fixedAngleOf, joinedPose } from './join.ts';
import type { NestedStep } from './schema.ts';

export function checkParamNames(template: CompiledTemplate, given: object, owner: string): void {
  for (const name of Object.keys(given)) {
    if (template.params.some((param) => param.name === name)) continue;
    const what = phrase('parameter of {id} named', '模板 {id} 的参数', { id: template.id });
    fail(
      'unknown-name',
      noSuch(
        what,
        name,
        template.params.map((param) => param.name),
      ),
      [dotted(owner, name)],
    );
  }
}

export function unpublished({ name }: HostValue, host: string): Phrase {
  return phrase(
    'It needs the {name} of its host, which {host} does not publish. Join it to another basis, or add "{name}" to that template\'s "publish".',
    '它需要宿主的 {name}，但 {host} 没有发布该值。请改接到其他图基，或在该模板的“publish”中加入“{name}”。',
    { name, host },
  );
}

/** An instance's parameters and steps as one element. */
function groupFrom({ template, slots }: Instance): Group<Scalar> {
  const members = new Map<string, Element<Scalar> | Scalar>();
  for (const [name, slot] of template.slots) {
    const value = slots[slot];
    if (isScalar(value) || isElement<Scalar>(value)) members.set(name, value);
  }
  return { type: 'group', members };
}

/** A nested template's host is the nested template that it is joined to, else the outer one, else the outer one's host. */
function hostFormula(outer: Vocabulary, frame: readonly string[], host: HostValue): Formula | undefined {
  const published = outer.published(frame, host.name);
  if (published) return published;
  if (outer.hosts.some(({ name }) => name === host.name)) return outer.formula(`host.${host.name}`);
  return host.required
    ? fail('unknown-name', unpublished(host, frame.join('.') || 'this template'), [`host.${host.name}`])
    : undefined;
}

export function compileNested(step: NestedStep, template: CompiledTemplate, outer: Vocabulary): CompiledStep {
  const { name, join, at, repeat } = step;
  checkParamNames(template, step.params ?? {}, name);
  const given = new Map(Object.entries(step.params ?? {}));
  const indexSlot = outer.newSlot();
  const locals = new Map(repeat ? [[repeat.index, indexSlot]] : []);
  const compiled = (source: string | number): Formula => outer.formula(source, locals);

  const hostPath = join?.to.split('.') ?? [];
  const inputs = [
    ...template.params.map((param) => (given.has(param.name) ? compiled(given.get(param.name)!) : undefined)),
    ...template.hosts.map((host) => hostFormula(outer, hostPath, host)),
  ];
  const shifts = (join ? [join.dx, join.dy, fixedAngleOf(join) ?? join.angle] : [at?.x, at?.y, at?.angle]).map(
    (shift) => compiled(shift ?? 0),
  );
  const frames = join && { to: compiled(join.to), own: template.formula(join.frame ?? 'left') };
  const when = step.when === undefined ? undefined : compiled(step.when);
  const copies = repeat && outer.formula(repeat.count);

  function poseIn(instance: Instance, child: Instance): Pose<Scalar> {
    const [dx, dy, angle] = shifts.map((shift) => asScalar(shift.run(instance))) as [Scalar, Scalar, Scalar];
    if (!frames) return poseOf(dx, dy, angle);
    return joinedPose(
      asFrame(frames.to.run(instance), join.to),
      asFrame(frames.own.run(child), join.frame ?? 'left'),
      dx,
      dy,
      angle,
    );
  }

  function lifted({ code, place: inner, subjects, reason }: Finding, label: string): Finding {
    const found = { code, reason, place: dotted(label, inner) };
    if (code === 'unknown-name' || code === 'requirement' || code === 'interference') return { ...found, subjects };
    const behind = subjects.flatMap((subject) => {
      const formula = code === 'bad-value' ? inputs[template.slots.get(subject) ?? -1] : undefined;
      return formula ? paramsBehind(outer, formula) : [];
    });
    return {
      ...found,
      subjects: [...new Set([...behind, name, ...subjects.map((subject) => dotted(label, subject))])],
    };
  }

  function copy(instance: Instance, label: string): Group<Scalar> | null {
    if (when && !isTrue(when.run(instance))) return null;
    const { lenient, work } = instance;
    const values = inputs.map((input) => input && asScalar(input.run(instance)));
    const child = instantiate(template, values, { lenient, work, overlap: instance.overlap || step.overlap });
    for (const finding of child.findings) instance.note(lifted(finding, label));
    for (const block of child.blocks) instance.blocks.push(block.map((member) => dotted(label, member)));
    instance.freedom += child.freedom;
    if (child.failed) return null;
    const pose = poseIn(instance, child);
    const host = join && instance.nested.find((other) => other.name === hostPath[0]);
    instance.nested.push({ name: label, step: compiledStep, instance: child, pose, host });
    const group = groupFrom(child);
    instance.chargeFor(group);
    return place(pose, group);
  }

  function repeated(instance: Instance, total: number): Element<Scalar> {
    const items: Element<Scalar>[] = [];
    for (let i = 0; i < total && !instance.failed; i++) {
      instance.charge(1);
      instance.slots[indexSlot] = i;
      const item = copy(instance, `${name}.${i}`);
      if (item) items.push(item);
    }
    return listOf(items);
  }

  const slot = outer.slots.get(name)!;
  const isParam = (source: unknown): source is string => outer.params.some((param) => param.name === source);
  const compiledStep: CompiledStep = {
    name,
    reads: [...inputs, ...shifts, frames?.to, when, copies].flatMap((formula) => formula?.reads ?? []),
    writes: [slot],
    nested: { template, exposed: new Map([...given].filter((entry): entry is [string, string] => isParam(entry[1]))) },
    run(instance) {
      const made = copies ? repeated(instance, copiesOf(copies.run(instance))) : copy(instance, name);
      if (!instance.failed) instance.slots[slot] = made;
    },
  };
  return compiledStep;
}
