import { expect, test } from 'vitest';
import { regenerate, report } from '../../src/index.ts';
import { cylinder, partOf } from '../support/parts.ts';

// c = overall − a − b, so at worst it is 0.4 − 0 + 0.2 = 0.6 too long, and 0.4 + 0.1 − 0 = 0.5 too short.
const LINKS = { overall: [0.4, -0.4], 'a.length': [0.1, 0], 'b.length': [0, -0.2] };

test.each([
  ['both limits are just reached', [0.6, -0.5], true],
  ['both have room', [0.7, -0.6], true],
  ['only the upper limit is passed', [0.599, -0.5], false],
  ['only the lower limit is passed', [0.6, -0.499], false],
  ['the band is wide enough but too high', [2, -0.4], false],
  ['the band is wide enough but too low', [0.5, -2], false],
  ['only the statistical band fits', [0.5, -0.4], false],
])('a requirement on a closing link, when %s', (_, required, met) => {
  const part = partOf({
    bases: [cylinder('a', 30, 30), cylinder('b', 40, 50), cylinder('c', 30, null)],
    dimensions: [{ id: 'overall', kind: 'horizontal', from: 'a.left', to: 'c.right', value: 120 }],
    tolerances: { ...LINKS, 'c.length': required },
  });
  const { tolerances, diagnostics } = report(regenerate(part));
  expect(tolerances['c.length']).toMatchObject({ upper: 0.6, lower: -0.5, required: { met } });
  expect(diagnostics.map(({ code }) => code)).toEqual(met ? [] : ['out-of-tolerance']);
});
