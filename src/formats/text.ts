const SNIFFED_BYTES = 1024;
/** Legacy text holds valid UTF-8 by chance, so it takes this many good characters to outweigh a bad one. */
const STRAY_BYTE_WEIGHT = 3;

/** Windows code pages that the Encoding Standard knows by another name. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

const startsWith = (bytes: Uint8Array, ...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);

/** By its byte-order mark, or else by the zero in every other byte that mostly-ASCII text has in UTF-16. */
function utf16Kind(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return 'utf-16le';
  if (startsWith(bytes, 0xfe, 0xff)) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((parity) => head.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.abs(even - odd) <= head.length / 4) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function declaredDecoder(declared = '') {
  const codePage = /^(?:ansi_|cp|dos)(\d+)$/i.exec(declared.trim())?.[1];
  try {
    const decoder = new TextDecoder(codePage ? (CODE_PAGES[codePage] ?? `windows-${codePage}`) : declared);
    return decoder.encoding.startsWith('utf-') ? undefined : decoder;
  } catch {
    // An unknown label says nothing.
    return undefined;
  }
}

/** Kana give Shift-JIS away: their first bytes are all but unused in other code pages. */
function guessEncoding(bytes: Uint8Array): string {
  const japanese = new TextDecoder('shift_jis').decode(bytes);
  return /[ぁ-ヶ]/.test(japanese) && !japanese.includes('\ufffd') ? 'Shift-JIS' : 'Windows-1252';
}

function isMostlyValid(text: string): boolean {
  let lead = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 0x7f) lead += code === 0xfffd ? -STRAY_BYTE_WEIGHT : 1;
  }
  return lead >= 0;
}

/** The text, if it is in a Unicode encoding. UTF-8 with a few stray bytes still counts. */
function decodeUnicode(bytes: Uint8Array): string | undefined {
  const marked = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 'utf-8' : utf16Kind(bytes);
  try {
    return new TextDecoder(marked ?? 'utf-8', { fatal: !marked }).decode(bytes);
  } catch {
    const text = new TextDecoder().decode(bytes);
    return isMostlyValid(text) ? text : undefined;
  }
}

/**
 * The bytes themselves are trusted first, since editors re-encode files without changing what they declare.
 * `declaredEncoding` is an XML label or a DXF code page such as ANSI_1251. A code page that is guessed is warned about.
 */
export function decodeFile(bytes: Uint8Array, declaredEncoding?: string): { text: string; warnings: string[] } {
  const unicode = decodeUnicode(bytes);
  if (unicode !== undefined) return { text: unicode, warnings: [] };
  const declared = declaredDecoder(declaredEncoding);
  const guess = declared ? undefined : guessEncoding(bytes);
  const decoder = declared ?? new TextDecoder(guess);
  return {
    // Unless it streams, Node 20 takes Windows-1252 for Latin-1 and loses the euro sign and curly quotes.
    text: decoder.decode(bytes, { stream: true }) + decoder.decode(),
    warnings: guess
      ? [`The file is not in UTF-8, so it was read as ${guess}. If that is wrong, save it as UTF-8.`]
      : [],
  };
}

export const decodeText = (bytes: Uint8Array): string => decodeFile(bytes).text;
