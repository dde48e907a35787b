import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { fail, Fault } from '../../message/fault.ts';
import { checkLimit } from '../../message/limits.ts';
import { phrase } from '../../message/phrase.ts';
import { UNCOMPUTED, type Grid, type GridCell } from './grid.ts';

const CELL = /<((?:\w+:)?)c( [^<>]*[^/<>])?>((?:<(?!\/?\1c[ />])[^<]*)*)<\/\1c>/g;

/** The reader takes #DIV/0! and a formula that was never computed for empty cells, which would hide them. */
function withFaultsAsText(sheet: string): string {
  return sheet.replace(CELL, (cell, prefix: string, attributes = '', content: string) => {
    const [, type] = / t=["'](\w+)/.exec(attributes) ?? [];
    const [, value] = /<(?:\w+:)?v>([^<]+)/.exec(content) ?? [];
    const uncomputed = value === undefined && type !== 'str' && content.includes(`<${prefix}f`);
    if (type !== 'e' && !uncomputed) return cell;
    const place = / r=["']\w+["']/.exec(attributes)?.[0] ?? '';
    return `<${prefix}c${place} t="str"><${prefix}v>${value ?? UNCOMPUTED}</${prefix}v></${prefix}c>`;
  });
}

function mended(bytes: Uint8Array): ArrayBuffer {
  let unpacked = 0;
  const files = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const needed = /\.(xml|rels)$/.test(name);
      if (needed) checkLimit('fileBytes', (unpacked += originalSize));
      return needed;
    },
  });
  for (const [name, content] of Object.entries(files))
    if (name.includes('worksheets/')) files[name] = strToU8(withFaultsAsText(strFromU8(content)));
  return zipSync(files, { level: 0 }).buffer as ArrayBuffer;
}

const cellOf = (value: unknown): GridCell =>
  typeof value === 'number' || value instanceof Date ? value : String((value as string | boolean | null) ?? '');

/** Each sheet of a workbook. Rejects with a Fault. */
export async function xlsxGrids(bytes: Uint8Array): Promise<Grid[]> {
  try {
    const sheets = await readWorkbook(mended(bytes));
    return sheets.map(({ data }) => ({ rows: data.map((row) => row.map(cellOf)) }));
  } catch (caught) {
    if (caught instanceof Fault) throw caught;
    fail(
      'invalid-file',
      phrase(
        'This is not a readable .xlsx workbook. Save it again as .xlsx or .csv.',
        '这不是可读的 .xlsx 工作簿。请重新另存为 .xlsx 或 .csv。',
      ),
    );
  }
}
