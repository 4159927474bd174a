import { Refusal } from '../errors.js';
import { git, gitOutput } from '../git.js';
import { type Change, type PlannedFile, readExisting, touchesDisk } from '../plan/plan.js';
import type { OverlayFile } from '../presets/overlay.js';
import { projectContext } from '../project/context.js';
import { renderProject } from '../project/files.js';
import { blobId, type State } from '../project/state.js';
import { decode } from '../text/encoding.js';
import { merge, replacement } from './merge.js';

/** Finds a file as it was last generated. */
type FindBase = (path: string) => Buffer | undefined;

/** Looks in the answers file, then in git's history, and last in a new rendering of the stored answers. */
function baseFinder(root: string, state: State, overlay: OverlayFile[]): FindBase {
  let rendered: PlannedFile[] | undefined;
  return (path) => {
    const id = state.files[path];
    if (!id) return undefined;
    const isBase = (content: Buffer | null | undefined): content is Buffer =>
      Boolean(content && blobId(content) === id);
    const stored = Buffer.from(state.bases?.[path] ?? '');
    if (isBase(stored)) return stored;
    const committed = git(root, 'cat-file', 'blob', id).stdout;
    if (isBase(committed)) return committed;
    rendered ??= renderProject(projectContext(state), overlay);
    const again = rendered.find((file) => file.path === path)?.content;
    return isBase(again) ? again : undefined;
  };
}

function planChanged(root: string, file: PlannedFile, oldId: string | undefined, findBase: FindBase): Change[] {
  const { path, content } = file;
  const existing = readExisting(root, path);
  if (!existing) return [oldId ? { path, action: 'keep' } : { ...file, action: 'create' }];
  const [existingId, newId] = [blobId(existing), blobId(content)];
  if (existingId === newId) return [{ path, action: 'unchanged' }];
  if (existingId === oldId) return [{ path, action: 'modify', content: replacement(existing, content) }];

  const merged = merge(existing, findBase(path), content);
  if (merged?.content.equals(existing)) return [{ path, action: 'unchanged' }];
  if (merged) return [{ path, action: merged.hasConflict ? 'conflict' : 'merge', content: merged.content }];
  // A binary file has no place for markers, so the new version goes beside it.
  const beside = `${path}.${newId.slice(0, 7)}.new`;
  return [
    { path, action: 'conflict' },
    readExisting(root, beside) ? { path: beside, action: 'keep' } : { path: beside, action: 'create', content },
  ];
}

function planDropped(root: string, path: string, id: string): Change[] {
  const existing = readExisting(root, path);
  return existing ? [{ path, action: blobId(existing) === id ? 'delete' : 'keep' }] : [];
}

/** Only files whose generated text changed are read, so the user's own edits never make an update due. */
export function planUpdate(root: string, state: State, overlay: OverlayFile[], files: PlannedFile[]): Change[] {
  // On Windows and macOS, deleting a name that only changed its letter case would delete the new file.
  const current = new Set(files.map(({ path }) => path.toLowerCase()));
  const dropped = Object.entries(state.files).filter(([path]) => !current.has(path.toLowerCase()));
  const findBase = baseFinder(root, state, overlay);
  return [
    ...files
      .filter(({ path, content }) => blobId(content) !== state.files[path])
      .flatMap((file) => planChanged(root, file, state.files[file.path], findBase)),
    ...dropped.flatMap(([path, id]) => planDropped(root, path, id)),
  ];
}

/** Text that an update brings may be merged or edited before it is committed, so history cannot be its base. */
export function nextBases(state: State, files: PlannedFile[]): Record<string, string> {
  const entries = files.map(({ path, content }) => {
    if (blobId(content) === state.files[path]) return [path, state.bases?.[path]];
    return [path, decode(content)?.encoding === 'utf8' ? content.toString() : undefined];
  });
  return Object.fromEntries(entries.filter(([, text]) => text !== undefined));
}

/** A file that still has its generated text holds nothing to lose, so only merges are guarded. */
export function refuseUncommitted(root: string, changes: Change[]): void {
  const merged = changes.filter((change) => touchesDisk(change) && ['merge', 'conflict'].includes(change.action));
  const isCommitted = (path: string): boolean =>
    gitOutput(root, 'status', '--porcelain', '--ignored', '--untracked-files=all', '--', path) === '';
  const uncommitted = merged.filter(({ path }) => !isCommitted(path)).map(({ path }) => `\n  ${path}`);
  if (uncommitted.length === 0) return;
  throw new Refusal(
    `These files have uncommitted changes:${uncommitted.join('')}\nCommit them first, or pass --force to merge anyway.`,
  );
}
