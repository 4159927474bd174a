// Update-ModuleManifest rewrites every line of a manifest, so it is merged by key and not by line.
import { addItem, removeItem, splice } from '../powershell/edits.js';
import { type Entry, entryOf, readManifest, type Table, textsOf } from '../powershell/manifest.js';
import { type Merged, mergeLines, withMarkers } from './merge.js';

const LISTS = /^(\w+ToExport|Tags|CompatiblePSEditions|Required\w+|\w+List|\w+sToProcess|NestedModules)$/i;

function keyPaths(table: Table | undefined): string[][] {
  return (table?.entries ?? []).flatMap(({ key, table: inner }) =>
    inner ? keyPaths(inner).map((path) => [key, ...path]) : [[key]],
  );
}

/** Update-ModuleManifest also renames ModuleToProcess, so the two count as one key. */
function find(source: string, path: string[]): Entry | undefined {
  let entry: Entry | undefined;
  let table = readManifest(source);
  for (const key of path) {
    const spellings = /^(RootModule|ModuleToProcess)$/i.test(key) ? ['RootModule', 'ModuleToProcess'] : [key];
    entry = spellings.map((spelling) => entryOf(table, spelling)).find(Boolean);
    table = entry?.table;
  }
  return entry;
}

const meaningOf = (entry: Entry | undefined): string =>
  JSON.stringify(textsOf(entry?.value) ?? entry?.value.map(({ text }) => text));

function addEntry(source: string, path: string[], text: string): string {
  const parents = path.slice(0, -1);
  const table = parents.length > 0 ? find(source, parents)?.table : readManifest(source);
  if (!table)
    return parents.length > 0 && !find(source, parents)
      ? addEntry(source, parents, `${parents.at(-1)} = @{ ${text} }`)
      : source;
  const last = table.entries.at(-1);
  const indent = /\n([ \t]*)$/.exec(source.slice(0, last?.start ?? 0))?.[1] ?? '    ';
  const lineStart = source.slice(0, table.close).search(/\n[ \t]*$/);
  if (lineStart < 0) return splice(source, table.close, table.close, `\n${indent}${text}\n`);
  return splice(source, lineStart, lineStart, `\n${indent}${text}`);
}

function removeEntry(source: string, { start, end }: Entry): string {
  const [head, tail] = [source.slice(0, start), source.slice(end).replace(/^[ \t]*;/, '')];
  return /^[ \t]*\n/.test(tail) ? head.replace(/\n[ \t]*$/, '') + tail : head + tail;
}

function mergeList(source: string, path: string[], before: string[], after: string[]): string {
  const includes = (list: string[], item: string): boolean =>
    list.some((other) => other.toLowerCase() === item.toLowerCase());
  const listIn = (text: string): Entry['value'] => find(text, path)?.value ?? [];
  let text = source;
  for (const item of after.filter((added) => !includes(before, added))) {
    if (!includes(textsOf(listIn(text)) ?? [], item)) text = addItem(text, listIn(text), item);
  }
  for (const item of before.filter((dropped) => !includes(after, dropped))) text = removeItem(text, listIn(text), item);
  return text;
}

export function mergeManifest(mine: string, base: string, theirs: string): Merged {
  if (![mine, base, theirs].every(readManifest)) return mergeLines(mine, base, theirs);
  const paths = new Map(
    [base, theirs].flatMap((side) => keyPaths(readManifest(side))).map((path) => [path.join(), path]),
  );
  const conflicts: { own: string; wanted: string }[] = [];
  let text = mine;
  for (const path of paths.values()) {
    const [own, before, after] = [find(text, path), find(base, path), find(theirs, path)];
    if (meaningOf(before) === meaningOf(after) && before?.key === after?.key) continue;
    const wanted = after ? theirs.slice(after.start, after.end) : '';
    const [ownItems, newItems] = [textsOf(own?.value), textsOf(after?.value)];
    if (!own) text = after ? addEntry(text, path, wanted) : text;
    else if (meaningOf(own) === meaningOf(before))
      text = after ? splice(text, own.start, own.end, wanted) : removeEntry(text, own);
    else if (after && meaningOf(before) === meaningOf(after))
      text = splice(text, own.start, own.start + own.key.length, after.key);
    else if (LISTS.test(own.key) && ownItems && newItems)
      text = mergeList(text, path, textsOf(before?.value) ?? [], newItems);
    // A value that the owner set first, or changed before the templates dropped it, stays theirs.
    else if (before && after && meaningOf(own) !== meaningOf(after))
      conflicts.push({ own: text.slice(own.start, own.end), wanted });
  }
  for (const { own, wanted } of conflicts) {
    const at = text.indexOf(own);
    const start = text.lastIndexOf('\n', at) + 1;
    const end = `${text}\n`.indexOf('\n', at + own.length);
    const lines = text.slice(start, end);
    text = splice(text, start, end, withMarkers([lines], [lines.replace(own, () => wanted)]).join('\n'));
  }
  return { text, hasConflict: conflicts.length > 0 };
}
