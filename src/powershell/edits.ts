// Each edit is as small as it can be, so the user's comments, layout and line endings stay as they are.
import { Refusal } from '../errors.js';
import { lineEndingOf, withLineEnding } from '../text/encoding.js';
import { ESCAPES } from '../text/escapes.js';
import { isItem } from './manifest.js';
import { scan, type Token, unquoted } from './scanner.js';

export function splice(source: string, start: number, end: number, text: string): string {
  return source.slice(0, start) + withLineEnding(text, lineEndingOf(source)) + source.slice(end);
}

const insert = (source: string, at: number, text: string): string => splice(source, at, at, text);

/** Adds a text to a plain list, in the style of the list that is there. */
export function addItem(source: string, list: Token[], item: string): string {
  const literal = ESCAPES.psString(item);
  const last = list.findLast(isItem);
  if (!last) return insert(source, list[0]?.end ?? 0, literal);
  const indent = /[\r\n]([ \t]*)$/.exec(source.slice(Math.max(0, last.start - 200), last.start))?.[1];
  const lineEnd = nextAfter(source, last);
  if (indent === undefined || lineEnd?.kind !== 'newline') return insert(source, last.end, `, ${literal}`);
  const needsComma = list.at(-1) === last || list.some(({ text }) => text === ',');
  return insert(insert(source, lineEnd.start, `\n${indent}${literal}`), last.end, needsComma ? ',' : '');
}

function nextAfter(source: string, token: Token): Token | undefined {
  for (const next of scan(source, token.end)) if (next.kind !== 'comment') return next;
  return undefined;
}

/** Takes a text out of a plain list, with its comma, and with its line if that is then empty. */
export function removeItem(source: string, list: Token[], item: string): string {
  const at = list.findIndex((token) => isItem(token) && unquoted(token.text).toLowerCase() === item.toLowerCase());
  const [before, token, after] = [list[at - 1], list[at], list[at + 1]];
  if (!token) return source;
  if (list.filter(isItem).length === 1) return splice(source, list[0]?.start ?? 0, list.at(-1)?.end ?? 0, '@()');
  const end = after?.text === ',' ? after.end : token.end;
  const [head, tail] = [source.slice(0, token.start), source.slice(end)];
  const isAlone = /\n[ \t]*$/.test(head) && /^[ \t]*\r?\n/.test(tail);
  const rest = isAlone
    ? head.replace(/[ \t]*$/, '') + tail.replace(/^[ \t]*\r?\n/, '')
    : head + tail.replace(/^ +/, '');
  return after?.text !== ',' && before?.text === ',' ? splice(rest, before.start, before.end, '') : rest;
}

export function insertBlock(source: string, at: number, code: string): string {
  const before = source.slice(0, at);
  const opensSection = /(^|\n[ \t]*\r?\n|(^|\n)#region[^\n]*\n)$/i.test(before.slice(-500));
  return insert(source, at, (opensSection ? '' : before.endsWith('\n') ? '\n' : '\n\n') + code);
}

/** Puts code at the end of a region, or of the file if no region is named. */
export function addCode(source: string, code: string, region?: string): string {
  const comments = [...scan(source)].filter(({ kind }) => kind === 'comment');
  const find = (pattern: RegExp): Token | undefined => comments.find(({ text }) => pattern.test(text));
  // Nothing may follow a signature block, even one that the edit makes stale.
  if (!region) return insertBlock(source, find(/^# SIG # Begin signature/)?.start ?? source.length, code);
  const end = find(new RegExp(`^#endregion\\s+${region}\\b`, 'i'));
  if (!end) throw new Refusal(`The line "#endregion ${region}" is gone. Put it back where new code should go.`);
  return insertBlock(source, end.start, code);
}
