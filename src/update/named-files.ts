// What the project's files will say about each other after an update.
import { posix } from 'node:path';
import { type Change, readExisting } from '../plan/plan.js';
import { isCode, scan } from '../powershell/scanner.js';
import { isPowerShellFile, isShipped, isUnder } from '../project/places.js';
import { projectFiles } from '../project/sources.js';
import { textWithLf } from './merge.js';
import type { Updating } from './updating.js';

/** Each PowerShell file's text, as it is once the planned changes are made. */
export function textsAfter({ root, after }: Updating, planned: Change[]): Map<string, string> {
  const changes = new Map(planned.map((change) => [change.path, change]));
  const paths = projectFiles(root, after.places).filter(
    (path) => isPowerShellFile(path) && !isUnder(after.tasksFolder, path),
  );
  const kept = paths.filter((path) => changes.get(path)?.action !== 'delete');
  return new Map(kept.map((path) => [path, textWithLf(changes.get(path)?.content ?? readExisting(root, path)) ?? '']));
}

function namesFile(source: string, path: string): boolean {
  const name = posix.basename(path).toLowerCase();
  const isNaming = (text: string): boolean =>
    text
      .toLowerCase()
      .split(/[\\/'"]/)
      .includes(name);
  return (
    source.toLowerCase().includes(name) && [...scan(source)].some((token) => isCode(token) && isNaming(token.text))
  );
}

/** A file of the loader or the helpers that format 4 dropped stays, if other code names it. */
export function withNamedFilesKept(updating: Updating, planned: Change[]): Change[] {
  const { before, after, warnings } = updating;
  if (!before.hasEarlierLoader || after.hasEarlierLoader) return planned;
  const texts = [...textsAfter(updating, planned)];
  return planned.map((change) => {
    const { path, action } = change;
    const isDroppedSource = action === 'delete' && isShipped(after.places, path);
    const [user] = (isDroppedSource && texts.find(([, text]) => namesFile(text, path))) || [];
    if (!user) return change;
    warnings.push(`${path} is no longer generated, but ${user} names it, so it stays.`);
    return { path, action: 'keep' };
  });
}
