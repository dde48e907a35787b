import { describe, expect, it } from 'vitest';
import { addTemplate } from '../../src/part/edit/add.ts';
import { exposableIn, extractTemplate } from '../../src/part/edit/extract.ts';
import { flipBasis } from '../../src/part/edit/flip.ts';
import { isStep } from '../../src/part/edit/row.ts';
import { sitesFor } from '../../src/part/edit/sites.ts';
import { starterRows } from '../../src/part/edit/starters.ts';
import { replaceBasis } from '../../src/part/edit/structure.ts';
import { regenerate } from '../../src/part/regenerate.ts';
import { childOf, wholeOf } from '../../src/template/edit/derived.ts';
import { renameInTemplate } from '../../src/template/edit/names.ts';
import { copyOf } from '../../src/template/edit/origin.ts';
import { withValueAt } from '../../src/template/edit/path.ts';
import { BUILT_IN, libraryOf } from '../../src/template/library.ts';
import { paramWithRole, roleToKeep } from '../../src/template/roles.ts';

const format = 'tuji-template/1';
const copy = (id) => copyOf(BUILT_IN.get(id).source, 'my/own');
/** As it was stored before parameters had roles. */
const undeclared = (template) =>
  Object.keys(template.params).reduce((all, name) => withValueAt(all, ['params', name, 'role'], undefined), template);
const renamed = (template, names) =>
  Object.entries(names).reduce((all, [from, to]) => renameInTemplate(all, from, to), template);
const partOf = (templates, ...bases) => ({ format: 'tuji-part/1', templates, bases });
const bar = { id: 'bar', template: 'shaft/cylinder', params: { diameter: 40, length: 200 } };

function extracted(part, ids) {
  const model = regenerate(part);
  const names = exposableIn(model, ids).flatMap(({ name, given }) => (given ? name : []));
  return extractTemplate(model, ids, names, 'my/own');
}

describe('an offset', () => {
  const keyway = copy('shaft/keyway');
  const seat = { id: 'seat', template: 'shaft/keyway', join: { to: 'bar.left', mode: 'coincident' } };
  const withKeyway = (templates) => {
    const { part, id } = addTemplate(partOf(templates, bar, { ...seat, params: { offset: 5, length: 32 } }), 'my/own');
    return { model: regenerate(part), params: part.bases.find((basis) => basis.id === id).params };
  };
  const short = (template) => withValueAt(template, ['params', 'length', 'initial'], 32);
  const parent = { ...renamed(short(keyway), { offset: 'start' }), id: 'my/parent' };

  it.each([
    ['renamed', [renamed(short(keyway), { offset: 'start' })], 'start'],
    ['stored without a role', [undeclared(short(keyway))], 'offset'],
    ['stored without a role, then renamed', [renamed(undeclared(short(keyway)), { offset: 'start' })], 'start'],
    ['inherited', [parent, { format, id: 'my/own', extends: parent.id, params: { start: { min: 0 } } }], 'start'],
    ['made from a basis', [extracted(partOf([], bar, seat), ['seat'])], 'seat_offset'],
  ])('slides a keyway clear: %s', (_, templates, name) => {
    const { model, params } = withKeyway(templates);
    expect(model.diagnostics).toEqual([]);
    expect(params[name]).toBeGreaterThanOrEqual(5 + 32);
  });

  it('puts the middle of a keyway where it is dropped', () => {
    const [site] = sitesFor(regenerate(partOf([parent], bar)), parent.id);
    expect(site.add({ x: 100, y: 0 }, 1).part.bases[1].params.start).toBe(100 - 32 / 2);
  });

  it('does not slide when it has another role', () => {
    const { params } = withKeyway([withValueAt(short(keyway), ['params', 'offset', 'role'], 'margin')]);
    expect(params.offset).toBe(5);
  });

  it('is the parameter that declares it, not one that is so named', () => {
    expect(paramWithRole({ params: { offset: {}, start: { role: 'offset' } } }, 'offset')).toBe('start');
  });

  it('cannot be declared twice', () => {
    const twice = withValueAt(keyway, ['params', 'depth', 'role'], 'offset');
    expect(() => libraryOf([twice]).get('my/own')).toThrow(/offset and depth both have the role/);
  });
});

describe.each([
  ['with other names', renamed(copy('shaft/cone'), { diameterLeft: 'big', diameterRight: 'small' }), 'big', 'small'],
  ['stored without roles', undeclared(copy('shaft/cone')), 'diameterLeft', 'diameterRight'],
  ['with one end renamed', renamed(undeclared(copy('shaft/cone')), { diameterLeft: 'big' }), 'big', 'diameterRight'],
])('a cone %s', (_, cone, left, right) => {
  const part = partOf([cone], { id: 'a', template: cone.id, params: { [left]: 50, [right]: 20 } });

  it('flips by exchanging its ends', () => {
    expect(flipBasis(part, 'a').bases).toEqual([{ id: 'a', template: cone.id, params: { [left]: 20, [right]: 50 } }]);
  });

  it('takes over the sizes of what it replaces, and hands them on', () => {
    const replaced = replaceBasis(partOf([cone], bar), 'bar', cone.id);
    expect(replaced.bases[0].params).toEqual({ [left]: 40, [right]: 40, length: 200 });
    expect(replaceBasis(part, 'a', 'shaft/cylinder').bases[0].params).toEqual({ diameter: 50 });
    expect(replaceBasis(part, 'a', 'shaft/cone').bases[0].params).toEqual({ diameterLeft: 50, diameterRight: 20 });
  });
});

it('gives a template of two steps the roles of neither', () => {
  const template = extracted(partOf([], bar, { ...bar, id: 'next' }), ['bar', 'next']);
  expect(Object.values(template.params).map(({ role }) => role)).toEqual(Array(4).fill(undefined));
});

it('has no built-in template that relies on a name to slide, flip or show its size', () => {
  const relying = BUILT_IN.ids().flatMap((id) => {
    const template = BUILT_IN.get(id);
    return template.params
      .filter(({ name }) => isStep(template) || (name !== 'diameter' && name !== 'length'))
      .filter(({ name, source }) => roleToKeep(template.source, name) !== source.role)
      .map(({ name }) => `${id} ${name}`);
  });
  expect(relying).toEqual([]);
});

describe('the palette', () => {
  const own = { format, id: 'my/bar', extends: 'shaft/cylinder' };

  it('has starters for a bar, a plate, a bore, a flange and a shoulder', () => {
    expect(starterRows([own, copy('shaft/cylinder')])).toEqual([
      ['shaft/cylinder'],
      ['plate/rectangle'],
      ['cover/bush'],
      ['cover/flange'],
      ['shaft/collar', 'shaft/cylinder'],
    ]);
  });

  it("puts a feature on a user's starter, which the part then carries", () => {
    const starter = { ...own, palette: { starter: 0 } };
    const { part } = addTemplate(partOf(undefined), 'shaft/keyway', undefined, [starter]);
    expect(part.bases.map(({ template }) => template)).toEqual(['my/bar', 'shaft/keyway']);
    expect(part.templates).toEqual([starter]);
    expect(regenerate(part).ok).toBe(true);
  });

  it('is not inherited, and a derived template keeps its own through an edit', () => {
    const { source } = BUILT_IN.get('shaft/cylinder');
    expect(libraryOf([own]).get(own.id).source.palette).toBeUndefined();
    for (const child of [own, { ...own, palette: source.palette }])
      expect(childOf(wholeOf(child, source), source)).toEqual(child);
  });
});
