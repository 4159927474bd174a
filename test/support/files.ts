import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';

const base = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), 'cps-test-')));
fs.chmodSync(base, 0o755);
afterAll(() => fs.rmSync(base, { recursive: true, force: true, maxRetries: 3 }));

export const AWKWARD = "Zoë's [v1] $x & co";

export function scratch(name = '') {
  const folder = join(fs.mkdtempSync(join(base, 't')), name);
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

export const read = (...parts) => fs.readFileSync(join(...parts), 'utf8');
export const exists = (...parts) => fs.existsSync(join(...parts));

export function put(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), content);
  }
  return folder;
}

export function link(folder, path, target) {
  fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
  fs.symlinkSync(target, join(folder, path));
  return join(folder, path);
}

export function edit(folder, path, from, to) {
  const before = read(folder, path);
  const after = before.replace(from, typeof to === 'function' ? to : () => to);
  if (after === before) throw new Error(`${path} has no ${from}`);
  put(folder, { [path]: after });
}

export const append = (folder, path, text) => fs.appendFileSync(join(folder, path), text);

/** Every file, link and empty folder under a folder, but for git's own. */
export function snapshot(folder, prefix = '') {
  const entries = fs.readdirSync(join(folder, prefix), { withFileTypes: true }).filter(({ name }) => name !== '.git');
  if (prefix && entries.length === 0) return { [prefix]: 'empty folder' };
  const parts = entries.map((entry) => {
    const path = prefix + entry.name;
    if (entry.isDirectory()) return snapshot(folder, `${path}/`);
    const full = join(folder, path);
    return { [path]: entry.isSymbolicLink() ? `link to ${fs.readlinkSync(full)}` : fs.readFileSync(full, 'latin1') };
  });
  return Object.assign({}, ...parts);
}

export const stateOf = (folder) => JSON.parse(read(folder, '.create-powershell.json'));

export const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');
