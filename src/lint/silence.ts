import { scan } from '../powershell/scanner.js';

const IGNORE = /#\s*create-powershell:\s*ignore\s+([\w-]+(?:[, ]+[\w-]+)*)/i;

/** A comment "# create-powershell: ignore RULE" silences its own line, or the next if it stands alone. */
export function isSilenced(source: string, lineStarts: number[]): (line: number, rule: string) => boolean {
  const silenced = new Set<string>();
  for (const { kind, text, start } of IGNORE.test(source) ? scan(source) : []) {
    const rules = kind === 'comment' && IGNORE.exec(text)?.[1];
    if (!rules) continue;
    const line = lineStarts.findLastIndex((lineStart) => lineStart <= start) + 1;
    const standsAlone = source.slice(lineStarts[line - 1], start).trim() === '';
    for (const rule of rules.toLowerCase().split(/[, ]+/)) silenced.add(`${standsAlone ? line + 1 : line} ${rule}`);
  }
  return (line, rule) => silenced.has(`${line} ${rule}`);
}
