// The two places that decide what a module exports: FunctionsToExport, and calls of Export-ModuleMember.
import { Refusal } from '../errors.js';
import { matchesWildcard } from '../text/wildcard.js';
import { addCode, addItem, insertBlock } from './edits.js';
import { entryOf, readManifest, textsOf } from './manifest.js';
import { scan, type Token } from './scanner.js';

const covers = (patterns: string[] | undefined, name: string): boolean =>
  Boolean(patterns?.some((pattern) => matchesWildcard(pattern, name)));

/** Adds a name to FunctionsToExport. Without that key, every function is exported. */
export function addExport(manifest: string, name: string): string {
  const list = entryOf(readManifest(manifest), 'FunctionsToExport')?.value;
  if (!list) return manifest;
  const names = textsOf(list);
  if (!names) throw new Refusal("FunctionsToExport is not a plain list of names. Write it like @('Get-Thing').");
  return covers(names, name) ? manifest : addItem(manifest, list, name);
}

export function manifestExports(manifest: string, name: string): boolean {
  const list = entryOf(readManifest(manifest), 'FunctionsToExport')?.value;
  return !list || covers(textsOf(list), name);
}

export interface MemberExport {
  command: Token;
  /** What stands for its -Function parameter. A splat counts, since it may hold that. */
  functions: Token[];
}

function functionArgument(words: Token[]): Token[] {
  const isParameter = (token: Token): boolean => token.kind === 'word' && token.text.startsWith('-');
  const from = words.findIndex((token) => isParameter(token) && /^-f/i.test(token.text)) + 1;
  const end = words.findIndex((token, at) => at >= from && isParameter(token));
  return words.slice(from, end < 0 ? undefined : end);
}

export function memberExports(source: string): MemberExport[] {
  if (!/Export-ModuleMember/i.test(source)) return [];
  const tokens = [...scan(source)].filter(({ kind }) => kind !== 'comment');
  return tokens.flatMap((command, at) => {
    if (command.text.toLowerCase() !== 'export-modulemember') return [];
    const words: Token[] = [];
    for (const token of tokens.slice(at + 1)) {
      const isBreak = token.kind === 'newline' ? words.at(-1)?.text !== ',' : /^[;|]$/.test(token.text);
      if (token.depth < command.depth || (isBreak && token.depth === command.depth)) break;
      if (token.kind !== 'newline') words.push(token);
    }
    return [{ command, functions: functionArgument(words) }];
  });
}

export const listsName = ({ functions }: MemberExport, name: string): boolean => covers(textsOf(functions), name);
export const isComputed = ({ functions }: MemberExport): boolean => textsOf(functions) === undefined;

/** Adds a name to the module's last plain list, or else as a call of its own, since the calls add up. */
export function addMemberExport(source: string, name: string): string {
  const plain = memberExports(source).findLast(
    ({ command, functions }) => command.depth === 0 && textsOf(functions)?.length,
  );
  return plain ? addItem(source, plain.functions, name) : addCode(source, `Export-ModuleMember -Function ${name}\n`);
}

/** Puts a definition into a module's own file, where its Export-ModuleMember will find it. */
export function addBeforeExports(source: string, code: string): string {
  const first = memberExports(source).find(({ command }) => command.depth === 0)?.command;
  const lineStart = first ? source.lastIndexOf('\n', first.start) + 1 : 0;
  const startsLine = first && source.slice(lineStart, first.start).trim() === '';
  return startsLine ? insertBlock(source, lineStart, `${code}\n`) : addCode(source, code);
}
