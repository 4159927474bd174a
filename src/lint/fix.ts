import { realpathSync } from 'node:fs';
import { isInside } from '../plan/paths.js';
import type { Found } from './analyze.js';
import type { Source } from './script.js';

/** A change would void a signature, and a link may lead to a file that was not named. */
export function mayChange({ path, text }: Source, named: string[]): boolean {
  const real = realpathSync.native(path);
  return (
    !/^# SIG # Begin signature block/m.test(text) && named.some((root) => isInside(realpathSync.native(root), real))
  );
}

/** The file with its fixes made. Where two overlap, the wider one includes the other. */
function fixed(source: Source, found: Found[]): Source {
  const edits = found.flatMap(({ fix }) => fix ?? []).sort((a, b) => a.start - b.start || b.end - a.end);
  let [text, from] = ['', 0];
  for (const edit of edits) {
    if (edit.start < from) continue;
    text += source.text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return { ...source, text: text + source.text.slice(from) };
}

export function withFixes(sources: Source[], found: Found[]): Source[] {
  const byFile = new Map(sources.map(({ path }): [string, Found[]] => [path, []]));
  for (const hit of found) byFile.get(hit.file)?.push(hit);
  return sources.map((source) => fixed(source, byFile.get(source.path) ?? []));
}
