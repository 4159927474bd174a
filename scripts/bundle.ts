// Start-up time is mostly loading code. So the command is one small CommonJS file with precompiled templates, and
// each large library is a file of its own that loads when it is first used.
import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import Handlebars from 'handlebars';
import { compileOptions, keepExpressions } from '../src/templates/syntax.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const LAZY_LIBRARIES = {
  execa: "export { execa } from 'execa'",
  inquirer: "module.exports = require('inquirer').default",
  handlebars: "module.exports = require('handlebars/dist/cjs/handlebars.js')",
  diff: "export { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'",
};

/** Stand-ins for what node-plop imports eagerly. Its own actions, rendering and pack loading go unused in the command. */
const NODE_PLOP_IMPORTS: Record<string, string> = {
  inquirer: "export default { prompt: (...args) => require('./inquirer.cjs').prompt(...args) }",
  './prompt-bypass.js': 'export default (prompts) => [prompts, {}]',
  './actions/index.js': 'export {}',
  './baked-in-helpers.js': 'export default {}',
  handlebars: 'export default {}',
  resolve: 'export default {}',
};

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

function precompiledCatalog(templates: string): string {
  const entries = readdirSync(templates, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.hbs'))
    .sort()
    .map((file) => {
      const spec = Handlebars.precompile(
        keepExpressions(readFileSync(join(templates, file), 'utf8')),
        compileOptions(),
      );
      return `${JSON.stringify(file.slice(0, -'.hbs'.length).replaceAll(sep, '/'))}: () => (${spec})`;
    });
  return `import Handlebars from 'handlebars/lib/handlebars.runtime.js';
    const specs = { ${entries.join(',\n')} };
    export const loadTemplate = (name) => Handlebars.template(specs[name]());`;
}

function leanStart(templates: string): Plugin {
  return {
    name: 'lean-start',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./ }, ({ path, importer }) => {
        if (importer.includes(`${sep}node-plop${sep}`) && path in NODE_PLOP_IMPORTS)
          return { path, namespace: 'stand-in' };
        if (path in LAZY_LIBRARIES) return { path: `./${path}.cjs`, external: true };
        return path.endsWith('.cjs') && importer in NODE_PLOP_IMPORTS ? { path, external: true } : undefined;
      });
      onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ contents: NODE_PLOP_IMPORTS[path] }));
      onLoad({ filter: /templates[\\/]catalog\.ts$/ }, () => ({ contents: precompiledCatalog(templates) }));
    },
  };
}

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
  const entry = (name: string, contents: string, plugins: Plugin[] = []): ReturnType<typeof build> =>
    build({ ...COMMON, stdin: { contents, resolveDir: ROOT }, outfile: join(outdir, `${name}.cjs`), plugins });
  const results = await Promise.all([
    entry('cli', "#!/usr/bin/env node\nimport './src/cli/bin.ts'", [leanStart(templates)]),
    entry('library', "export * from './src/index.ts'; export { default as pack } from './src/index.ts'", [
      leanStart(templates),
    ]),
    ...Object.entries(LAZY_LIBRARIES).map(([name, contents]) => entry(name, contents)),
  ]);
  chmodSync(join(outdir, 'cli.cjs'), 0o755);
  writeFileSync(
    join(outdir, 'index.js'),
    `import library from './library.cjs';
export const { create, verify, update, Failure, Refusal, Cancelled } = library;
export default library.pack;
`,
  );
  cpSync(join(ROOT, 'src/verify/scripts'), join(outdir, 'scripts'), { recursive: true });
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
  writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), licenceNotices(inputs));
}
