// Each edit only inserts text, so the user's comments, layout and line endings stay as they are.
import { Refusal } from '../errors.js';
import { lineEndingOf, withLineEnding } from '../text/encoding.js';
import { isCode, scan, type Token } from './scanner.js';

function insert(source: string, at: number, text: string): string {
  return source.slice(0, at) + withLineEnding(text, lineEndingOf(source)) + source.slice(at);
}

function unquoted({ kind, text }: Token): string {
  return (kind === 'string' ? text.slice(1, -1) : text).toLowerCase();
}

/** The tokens of the manifest's own FunctionsToExport value, if it has one. */
function exportList(tokens: Token[]): Token[] | undefined {
  const code = tokens.filter(isCode);
  const key = code.findIndex(
    (token, at) => token.depth === 1 && unquoted(token) === 'functionstoexport' && code[at + 1]?.text === '=',
  );
  if (key < 0) return undefined;
  const value = code.slice(key + 2);
  const end = /^@?\($/.test(value[0]?.text ?? '')
    ? value.findIndex(({ text, depth }, at) => text === ')' && depth === 1 && value[at + 1]?.text !== ',')
    : value.findIndex(({ text }, at) => text !== ',' && value[at + 1]?.text !== ',');
  return value.slice(0, end + 1);
}

function covers(pattern: string, name: string): boolean {
  const escaped = pattern
    .replace(/[^\w*?]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${escaped}$`, 'i').test(name);
}

/** Adds a name to FunctionsToExport, in the style of the list that is there. */
export function addExport(manifest: string, name: string): string {
  const tokens = [...scan(manifest)];
  const list = exportList(tokens);
  // Without the key, every function is exported.
  if (!list) return manifest;
  const items = list.filter(({ kind }) => kind === 'string');
  const last = items.at(-1) ?? list[0];
  const isPlain = list.every(({ kind, text }) => kind === 'string' || /^(@?\(|[),;])$/.test(text));
  if (!last || !isPlain || list.filter(({ text }) => text === ')').length > 1) {
    throw new Refusal("FunctionsToExport is not a plain list of names. Write it like @('Get-Thing').");
  }
  if (items.some((item) => covers(unquoted(item), name))) return manifest;
  if (items.length === 0) return insert(manifest, last.end, `'${name}'`);

  const indent = /[\r\n]([ \t]*)$/.exec(manifest.slice(Math.max(0, last.start - 200), last.start))?.[1];
  const lineEnd = tokens.find((token) => token.start >= last.end && token.kind !== 'comment');
  if (indent === undefined || lineEnd?.kind !== 'newline') return insert(manifest, last.end, `, '${name}'`);
  const needsComma = list.at(-1) === last || list.some(({ text }) => text === ',');
  return insert(insert(manifest, lineEnd.start, `\n${indent}'${name}'`), last.end, needsComma ? ',' : '');
}

function insertBlock(source: string, at: number, code: string): string {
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
