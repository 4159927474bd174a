import { diff3Merge, diffComm } from 'node-diff3';
import { decode, encode, lineEndingOf, type TextFile, withLineEnding } from '../text/encoding.js';

type Region = { ok?: string[]; conflict?: { a: string[]; b: string[] } };

const linesOf = ({ text }: TextFile): string[] => text.split(/\r?\n/);

/** Without a base nobody knows who changed what, so every difference is a conflict. */
function differences(mine: string[], theirs: string[]): Region[] {
  return diffComm(mine, theirs).map((region) =>
    'common' in region ? { ok: region.common as string[] } : { conflict: { a: region.buffer1, b: region.buffer2 } },
  );
}

/** New text in the encoding and line endings of the user's file. A byte-order mark that it needs is added. */
function inStyleOf(mine: TextFile, text: string, needsMark: boolean): Buffer {
  return encode({ ...mine, text: withLineEnding(text, lineEndingOf(mine.text)), bom: mine.bom || needsMark });
}

/** Replaces a file that the user left alone, or whose line endings are all that differs. */
export function replacement(existing: Buffer, generated: Buffer): Buffer {
  const [mine, theirs] = [decode(existing), decode(generated)];
  if (!mine || !theirs || lineEndingOf(mine.text) === '\n') return generated;
  return encode({ ...theirs, text: withLineEnding(theirs.text, '\r\n') });
}

/** Gives undefined if a side is not text. */
export function merge(
  existing: Buffer,
  base: Buffer | undefined,
  generated: Buffer,
): { content: Buffer; hasConflict: boolean } | undefined {
  const [mine, common, theirs] = [decode(existing), base && decode(base), decode(generated)];
  if (!mine || !theirs) return undefined;
  const regions: Region[] = common
    ? diff3Merge(linesOf(mine), linesOf(common), linesOf(theirs), { excludeFalseConflicts: true })
    : differences(linesOf(mine), linesOf(theirs));
  const lines = regions.flatMap(({ ok = [], conflict }) =>
    conflict ? ['<<<<<<< yours', ...conflict.a, '=======', ...conflict.b, '>>>>>>> create-powershell'] : ok,
  );
  return {
    content: inStyleOf(mine, lines.join('\n'), theirs.bom),
    hasConflict: regions.some(({ conflict }) => conflict),
  };
}
