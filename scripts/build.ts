import { join } from 'node:path';
import { execa } from 'execa';
import { withScratchFolder } from '../src/folders.js';
import { bundle, ROOT } from './bundle.js';

/** V8 compiles a function when it first runs, so its work is saved after one project has been made. */
const SAVE_COMPILED = `const [, cli] = process.argv;
  const { script, finished } = require(cli);
  finished.then(() => require('node:fs').writeFileSync(cli.replace(/cli\\.cjs$/, 'main.cjs.cache'), script.createCachedData()));`;

await bundle(join(ROOT, 'dist'));
await withScratchFolder('build', async (cwd) => {
  const args = [join(ROOT, 'dist/cli.cjs'), 'demo', '--no-verify', '--no-git'];
  // Flags that npm kept from an outer command are not meant for this run.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
  await execa(process.execPath, ['--eval', SAVE_COMPILED, ...args], { cwd, env, extendEnv: false });
});
await execa('tsc', ['--project', 'tsconfig.types.json'], { cwd: ROOT, preferLocal: true, stdio: 'inherit' });
