import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../errors.ts';
import { quote, showNumber } from '../problem/fields.ts';
import { MAX_JSON_BYTES, MAX_JSON_DEPTH, MAX_JSON_VALUES } from '../problem/limits.ts';
import { decodeFile } from './text.ts';

/** Throws at the first syntax error or broken limit. It builds nothing, so no file can exhaust memory or stack. */
function vet(text: string, encodingWarnings: readonly string[]): void {
  const keysByDepth: Set<string>[] = [];
  let values = 0;
  const refuse = (why: string, line: number, column: number) => {
    // In a code page of two-byte characters, a second byte may be read as a backslash.
    throw new InputError([`Line ${line + 1}, column ${column + 1}: ${why}.`, ...encodingWarnings].join(' '));
  };
  const count = () => {
    if (++values <= MAX_JSON_VALUES) return;
    throw new InputError(`The file holds more than the limit of ${showNumber(MAX_JSON_VALUES)} JSON values.`);
  };
  const open = (_offset: number, _length: number, line: number, column: number) => {
    count();
    if (keysByDepth.push(new Set()) <= MAX_JSON_DEPTH) return;
    refuse(`brackets are nested deeper than the limit of ${MAX_JSON_DEPTH}`, line, column);
  };
  const close = () => void keysByDepth.pop();
  visit(
    text,
    {
      onObjectBegin: open,
      onArrayBegin: open,
      onObjectEnd: close,
      onArrayEnd: close,
      onLiteralValue: count,
      onObjectProperty(key, _offset, _length, line, column) {
        const keys = keysByDepth[keysByDepth.length - 1];
        if (keys.has(key)) refuse(`the key ${quote(key)} is given twice`, line, column);
        keys.add(key);
      },
      onError(code, offset, _length, line, column) {
        const fault = printParseErrorCode(code).replace(/\B[A-Z]/g, ' $&');
        const found = offset < text.length ? `at ${quote(text.slice(offset, offset + 12))}` : 'but the file ends';
        refuse(`this is not valid JSON (${fault.toLowerCase()} ${found})`, line, column);
      },
    },
    { disallowComments: true },
  );
}

export function readJsonFile(bytes: Uint8Array): { json: unknown; warnings: string[] } {
  if (bytes.length > MAX_JSON_BYTES) {
    throw new InputError(`The file is larger than the limit of ${MAX_JSON_BYTES / 2 ** 20} MB.`);
  }
  const { text: whole, warnings } = decodeFile(bytes);
  // Old DOS tools end a file with Ctrl-Z.
  const [text] = whole.split('\x1a', 1);
  if (text.trim() === '') throw new InputError('The file is empty.');
  vet(text, warnings);
  return { json: JSON.parse(text), warnings };
}

export const readJson = (bytes: Uint8Array): unknown => readJsonFile(bytes).json;
