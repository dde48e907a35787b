import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseSync } from 'vite';
import { expect, test } from 'vitest';

/** The names that a module defines and exports. One that it only passes on from another module is not its own. */
function exportsOf(file, text) {
  const entries = parseSync(file, text).module.staticExports.flatMap((statement) => statement.entries);
  return new Set(entries.flatMap(({ moduleRequest, exportName }) => (moduleRequest ? [] : (exportName.name ?? []))));
}

function definedTwice(modules) {
  const homes = new Map();
  for (const [file, text] of modules)
    for (const name of exportsOf(file, text)) homes.set(name, [...(homes.get(name) ?? []), file]);
  return Object.fromEntries([...homes].filter(([, files]) => files.length > 1));
}

test('the scan sees values and types, however they are exported', () => {
  const a = 'export function f() {} export interface T {} export const x = 1, y = 2; export type U = 1;';
  const b = "const f = 1; export { f }; export class T {} export const { y } = z; export { U, x } from './a.ts';";
  const both = ['a.ts', 'b.ts'];
  expect(definedTwice(Object.entries({ 'a.ts': a, 'b.ts': b }))).toEqual({ f: both, T: both, y: both });
});

test('no exported name is defined twice', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  expect(definedTwice(files.map((file) => [file, readFileSync(join('src', file), 'utf8')]))).toEqual({});
});
