import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cacheFolder } from '../../src/verify/engines.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const isWindows = process.platform === 'win32';
const exe = isWindows ? '.exe' : '';

/** The tests' own XDG_CACHE_HOME. It lasts between runs. */
export const CACHE = process.env.CREATE_POWERSHELL_TEST_CACHE ?? cacheFolder('tests');

export const ENGINES = {
  '7.4': join(CACHE, 'pwsh-7.4', `pwsh${exe}`),
  '7.6': join(CACHE, 'create-powershell', 'pwsh', `pwsh${exe}`),
};

export const PESTER = {
  5: { version: '5.9.1', modules: join(CACHE, 'create-powershell', 'modules') },
  6: { version: '6.2.0', modules: join(CACHE, 'pester-6') },
};
