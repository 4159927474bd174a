import { fileURLToPath } from 'node:url';

export { CACHE, ENGINES, PESTER, WINE } from '../../scripts/tool-cache.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const isWindows = process.platform === 'win32';
