import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { LAZY_LIBRARIES, leanStart, withoutEditorPrompt } from './lean-start.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

// CommonJS starts faster than a module.
const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  metafile: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  mainFields: ['module', 'main'],
  legalComments: 'none',
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': 'importMetaUrl' },
  banner: { js: "'use strict';const importMetaUrl=require('node:url').pathToFileURL(__filename).href;" },
};

/** The command and the library share one file. */
const MAIN = `export * from './src/index.ts';
  export { default as pack } from './src/index.ts';
  export { start } from './src/cli/bin.ts';`;

/** Bundled code must carry its authors' licences. */
function licenceNotices(inputs: string[]): string {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, 'package.json'), 'utf8'));
    const file = readdirSync(join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(ROOT, folder, file), 'utf8').trim() : ''}\n`;
  });
  return notices.join(`\n${'-'.repeat(80)}\n\n`);
}

export async function bundle(outdir: string, templates = join(ROOT, 'templates')): Promise<void> {
  if (existsSync(outdir)) rmSync(outdir, { recursive: true });
  const entry = (name: string, contents: string, plugins: Plugin[]): ReturnType<typeof build> =>
    build({ ...COMMON, stdin: { contents, resolveDir: ROOT }, outfile: join(outdir, `${name}.cjs`), plugins });
  const results = await Promise.all([
    entry('main', MAIN, [leanStart(templates)]),
    ...Object.entries(LAZY_LIBRARIES).map(([name, contents]) => entry(name, contents, [withoutEditorPrompt])),
  ]);
  cpSync(join(ROOT, 'scripts/cli.cjs'), join(outdir, 'cli.cjs'));
  chmodSync(join(outdir, 'cli.cjs'), 0o755);
  writeFileSync(
    join(outdir, 'index.js'),
    `import library from './main.cjs';
export const { create, adopt, lint, verify, update, Failure, Refusal, Cancelled } = library;
export default library.pack;
`,
  );
  cpSync(join(ROOT, 'src/engine/scripts'), join(outdir, 'scripts'), { recursive: true });
  const facts = readFileSync(join(ROOT, 'src/lint/compatibility/facts.json'), 'utf8');
  writeFileSync(join(outdir, 'facts.json'), JSON.stringify(JSON.parse(facts)));
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
}
