import { diff3Merge, diffComm } from 'node-diff3';
import { decode, encode, lineEndingOf, type TextFile, withLineEnding } from '../text/encoding.js';

type Region = { ok?: string[]; conflict?: { a: string[]; b: string[] } };

export interface Merged {
  text: string;
  hasConflict: boolean;
}

/** All three have LF line endings. Without a base, nobody knows who changed what. */
export type MergeText = (mine: string, base: string | undefined, theirs: string) => Merged;

function regionsOf(mine: string, base: string | undefined, theirs: string): Region[] {
  const [a, b] = [mine.split('\n'), theirs.split('\n')];
  if (base !== undefined) return diff3Merge(a, base.split('\n'), b, { excludeFalseConflicts: true });
  return diffComm(a, b).map((region) =>
    'common' in region ? { ok: region.common as string[] } : { conflict: { a: region.buffer1, b: region.buffer2 } },
  );
}

export function withMarkers(mine: string[], theirs: string[]): string[] {
  return ['<<<<<<< yours', ...mine, '=======', ...theirs, '>>>>>>> create-powershell'];
}

export const mergeLines: MergeText = (mine, base, theirs) => {
  const regions = regionsOf(mine, base, theirs);
  const lines = regions.flatMap(({ ok = [], conflict }) => (conflict ? withMarkers(conflict.a, conflict.b) : ok));
  return { text: lines.join('\n'), hasConflict: regions.some(({ conflict }) => conflict) };
};

/** For text that is the owner's: a change arrives only where they changed nothing. */
export function mergeFavouringMine(mine: string, base: string, theirs: string): string {
  return regionsOf(mine, base, theirs)
    .flatMap(({ ok = [], conflict }) => conflict?.a ?? ok)
    .join('\n');
}

/** Replaces a file that the user left alone, or whose line endings are all that differs. */
export function replacement(existing: Buffer, generated: Buffer): Buffer {
  const [mine, theirs] = [decode(existing), decode(generated)];
  if (!mine || !theirs || lineEndingOf(mine.text) === '\n') return generated;
  return encode({ ...theirs, text: withLineEnding(theirs.text, '\r\n') });
}

export function textWithLf(bytes: Buffer | undefined): string | undefined {
  return bytes && decode(bytes)?.text.replaceAll('\r\n', '\n');
}

/** New text in the encoding and line endings of the user's file. A byte-order mark that it needs is added. */
export function inStyleOf(mine: TextFile, text: string, needsMark = false): Buffer {
  return encode({ ...mine, text: withLineEnding(text, lineEndingOf(mine.text)), bom: mine.bom || needsMark });
}

/** Gives undefined if a side is not text. */
export function merge(
  existing: Buffer,
  base: Buffer | undefined,
  generated: Buffer,
  mergeText: MergeText,
): { content: Buffer; hasConflict: boolean } | undefined {
  const [mine, theirs] = [decode(existing), decode(generated)];
  if (!mine || !theirs) return undefined;
  const { text, hasConflict } = mergeText(textWithLf(existing) ?? '', textWithLf(base), textWithLf(generated) ?? '');
  return { content: inStyleOf(mine, text, theirs.bom), hasConflict };
}
