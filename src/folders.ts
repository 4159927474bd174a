import { existsSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';

/** A path as plans, reports and the answers file spell it: from a root, with forward slashes. */
export function pathFrom(root: string, path: string): string {
  return relative(root, path).replaceAll(sep, '/');
}

/** The nearest folder, from an absolute one upwards, that holds something of this name. */
export function nearestHolding(name: string, folder: string): string | undefined {
  if (existsSync(join(folder, name))) return folder;
  return dirname(folder) === folder ? undefined : nearestHolding(name, dirname(folder));
}

/** The files under a folder of the root, as paths from the root. It follows links to files, but not to folders. */
export function listFiles(root: string, folder = '', skipped?: RegExp): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = folder ? `${folder}/${entry.name}` : entry.name;
    if (entry.isDirectory()) return skipped?.test(path) ? [] : listFiles(root, path, skipped);
    const full = join(root, path);
    return entry.isFile() || (existsSync(full) && statSync(full).isFile()) ? [path] : [];
  });
}

/** Gives the work the real path of a new, temporary folder, and removes that afterwards. */
export async function withScratchFolder<T>(purpose: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), `create-powershell-${purpose}-`)));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
