import type { CompiledTemplate, Instance } from '../../template/compiled.ts';
import { paramsBehind } from '../../template/formula.ts';
import type { ShapeDimension } from '../../template/presentation-schema.ts';
import { inferredDimensions } from './inferred.ts';

/** A turn whose double has a smaller sine than this lies on an axis. */
const LEAST_SINE = 1e-6;

// Which of a template's parameters its drawing shows.

const behind = (template: CompiledTemplate, source: string | number | undefined): string[] =>
  source === undefined ? [] : paramsBehind(template, template.formula(source));

/** The angle that a feature is turned by about the axis, unless it lies square. */
function turnDimension(template: CompiledTemplate): ShapeDimension[] {
  const { turn, section, dimensions = [] } = template.source;
  const [param] = behind(template, turn);
  if (param === undefined || dimensions.some((other) => other.param === param)) return [];
  if (section === undefined && !dimensions.some(({ view }) => view === 'end')) return [];
  const [from, to] = [turn, 0].map((angle) => `frame(point(0, 0), ${angle})`);
  return [{ param, kind: 'angle', view: 'section', from, to, when: `abs(sin(2 * (${turn}))) > ${LEAST_SINE}` }];
}

export function dimensionsOf(instance: Instance): readonly ShapeDimension[] {
  const { template } = instance;
  return [...(template.source.dimensions ?? inferredDimensions(instance)), ...turnDimension(template)];
}

export function paramsShownBy(
  template: CompiledTemplate,
  { param, covers = [], text, count }: ShapeDimension,
): string[] {
  const inText = text === undefined ? [] : paramsBehind(template, template.wording(text));
  return [...(param === undefined ? [] : [param]), ...covers, ...inText, ...behind(template, count)];
}

/** Those that no dimension, table row, note or nested template shows. */
export function paramsNotShown(instance: Instance): string[] {
  const { template } = instance;
  const { data = [], notes = [], steps = [] } = template.source;
  const shown = new Set([
    ...dimensionsOf(instance).flatMap((dimension) => paramsShownBy(template, dimension)),
    ...[...data.map(({ value }) => value), ...notes.map(({ text }) => text)].flatMap((text) =>
      paramsBehind(template, template.wording(text)),
    ),
    ...steps.flatMap((step) => {
      if (typeof step === 'string' || !('use' in step)) return [];
      // An expression may read the index of a repeat, so it cannot be compiled here.
      return [step.repeat?.count, ...Object.values(step.params ?? {})].flatMap((source) =>
        String(source).split(/[^\p{L}\p{M}\p{N}_]+/u),
      );
    }),
  ]);
  // One that only chooses other defaults, such as a screw's size, shows through them.
  const choosers = template.params.flatMap((param) => param.default?.reads ?? []);
  const isChooser = (slot: number): boolean =>
    choosers.includes(slot) && !template.program.some(({ reads }) => reads.includes(slot));
  return template.params.flatMap(({ name }, slot) => (shown.has(name) || isChooser(slot) ? [] : name));
}
