// Reads a module manifest, with the place of each value, without running it.
import { scan, type Token, unquoted } from './scanner.js';
import { isAtLeast, releasedUpTo, type Version } from './versions.js';

export interface Entry {
  key: string;
  start: number;
  end: number;
  /** The tokens of the value, without comments and line breaks. */
  value: Token[];
  table?: Table;
}

export interface Table {
  entries: Entry[];
  /** Where its closing brace is. */
  close: number;
}

function readTable(tokens: Token[]): Table | undefined {
  const open = tokens[0];
  const closeAt = tokens.findIndex(({ text, depth }) => text === '}' && depth === open?.depth);
  if (open?.text !== '@{' || closeAt < 0) return undefined;
  const statements: Token[][] = [[]];
  for (const token of tokens.slice(1, closeAt)) {
    const current = statements.at(-1) ?? [];
    const isBreak = token.depth === open.depth + 1 && (token.kind === 'newline' || token.text === ';');
    const goesOn = /^[=,+]$/.test(current.findLast(({ kind }) => kind !== 'newline')?.text ?? '');
    if (isBreak && !goesOn) statements.push([]);
    else if (!isBreak) current.push(token);
  }
  const entries = statements.flatMap(([key, equals, ...rest]): Entry[] => {
    const end = rest.at(-1)?.end;
    if (!key || equals?.text !== '=' || !end) return [];
    const value = rest.filter(({ kind }) => kind !== 'newline');
    return [{ key: unquoted(key.text), start: key.start, end, value, table: readTable(rest) }];
  });
  return { entries, close: tokens[closeAt]?.start ?? 0 };
}

export function readManifest(source: string): Table | undefined {
  const tokens = [...scan(source)].filter(({ kind }) => kind !== 'comment');
  return readTable(tokens.slice(tokens.findIndex(({ text }) => text === '@{')));
}

export function entryOf(table: Table | undefined, key: string): Entry | undefined {
  return table?.entries.find((entry) => entry.key.toLowerCase() === key.toLowerCase());
}

export function isItem({ kind, text }: Token): boolean {
  return kind === 'string' || (kind === 'word' && !/^[$+]/.test(text));
}

/** The texts of a value, if it is one text or one plain list of them. */
export function textsOf(value: Token[] | undefined): string[] | undefined {
  const isPlain = value?.every((token) => isItem(token) || /^(@?\(|[),;])$/.test(token.text));
  if (!value || !isPlain || value.filter(({ text }) => text === ')').length > 1) return undefined;
  return value.filter(isItem).map(({ text }) => unquoted(text));
}

export function textOf(table: Table | undefined, key: string): string | undefined {
  return textsOf(entryOf(table, key)?.value)?.[0] || undefined;
}

/** The oldest PowerShell that a manifest allows. */
export function declaredVersion(table: Table | undefined): Version | undefined {
  const version = releasedUpTo(Number.parseFloat(textOf(table, 'PowerShellVersion') ?? ''));
  const isCoreOnly = textsOf(entryOf(table, 'CompatiblePSEditions')?.value)?.join().toLowerCase() === 'core';
  return isCoreOnly && !(version && isAtLeast(version, '6.0')) ? '7.0' : version;
}

/** The file that a manifest loads as its module, with forward slashes. */
export function rootModuleOf(table: Table | undefined): string | undefined {
  return (textOf(table, 'RootModule') ?? textOf(table, 'ModuleToProcess'))?.replaceAll('\\', '/');
}

/** Settings and other data files are .psd1 too. */
export function isModuleManifest(table: Table | undefined): boolean {
  return entryOf(table, 'ModuleVersion') !== undefined;
}
