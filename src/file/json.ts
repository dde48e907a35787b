import { printParseErrorCode, visit } from 'jsonc-parser';
import { fail } from '../message/fault.ts';
import { checkLimit } from '../message/limits.ts';
import { phrase, type Phrase } from '../message/phrase.ts';

const CAUSES = new Map([
  ['CommaExpected', phrase('a comma is missing', '缺少逗号')],
  ['ColonExpected', phrase('a colon is missing', '缺少冒号')],
  [
    'PropertyNameExpected',
    phrase('a name in double quotes is expected; is there a comma too many?', '应为双引号括起的名称，是否多了逗号？'),
  ],
  ['ValueExpected', phrase('a value is expected; is there a comma too many?', '应为一个值，是否多了逗号？')],
  [
    'InvalidCommentToken',
    phrase(
      'JSON has no comments; in a template, end a step with "# …" or add a "comment" field',
      'JSON 不支持注释；模板中可在步骤末尾写“# …”，或添加“comment”字段',
    ),
  ],
  ['UnexpectedEndOfString', phrase('a closing quote is missing', '缺少后引号')],
  ['EndOfFileExpected', phrase('there is more after the end', '结尾之后还有内容')],
]);

function syntaxFault(text: string): Phrase {
  let found: Phrase | undefined;
  let depth = 0;
  const enter = (): void => checkLimit('fileDepth', ++depth);
  const leave = (): number => depth--;
  visit(
    text,
    {
      onObjectBegin: enter,
      onArrayBegin: enter,
      onObjectEnd: leave,
      onArrayEnd: leave,
      onError(code, offset, length, line, column) {
        const cause =
          offset >= text.trimEnd().length
            ? phrase('the file is cut short', '文件不完整')
            : (CAUSES.get(printParseErrorCode(code)) ??
              phrase(
                '"{text}" cannot be read; use plain double quotes, commas and colons',
                '无法识别“{text}”，请使用半角的双引号、逗号和冒号',
                {
                  text: text.slice(offset, offset + Math.min(length, 20)),
                },
              ));
        found ??= phrase('Line {line}, column {column}: {cause}.', '第 {line} 行第 {column} 列：{cause}。', {
          line: line + 1,
          column: column + 1,
          cause,
        });
      },
    },
    { disallowComments: true },
  );
  return found ?? phrase('This is not JSON.', '这不是 JSON。');
}

function freeze(value: unknown, depth: number): void {
  if (typeof value !== 'object' || value === null) return;
  // What reads the file afterwards may then recurse freely.
  checkLimit('fileDepth', depth);
  for (const member of Object.values(value)) freeze(member, depth + 1);
  Object.freeze(value);
}

/** The value, frozen. Throws a Fault that gives the line. */
export function parseJson(text: string): unknown {
  checkLimit('fileBytes', text.length);
  // DOS tools end a file with Ctrl-Z.
  const plain = text.replace(/^\uFEFF+/, '').replace('\x1a', '');
  if (plain.trim() === '') fail('invalid-file', phrase('The file is empty.', '文件是空的。'));
  let value: unknown;
  try {
    value = JSON.parse(plain);
  } catch {
    fail('invalid-file', syntaxFault(plain));
  }
  freeze(value, 1);
  return value;
}
