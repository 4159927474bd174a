// Start-up time is mostly loading code. This esbuild plugin keeps out of the command what a plain create does not use.
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Plugin } from 'esbuild';
import Handlebars from 'handlebars';
import { HELPERS } from '../src/templates/helpers.js';
import { keepExpressions } from '../src/templates/syntax.js';

/** Libraries that the source loads with `import()`. Each becomes a file of its own, from this entry code. */
const IMPORTED_ON_USE: Record<string, string> = {
  execa: "export { execa } from 'execa'",
  inquirer: "module.exports = require('inquirer').default",
  handlebars: "module.exports = require('handlebars/dist/cjs/handlebars.js')",
  diff: "export { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff'",
};

/** Libraries that the source imports plainly. Each loads when one of these functions is first called. */
const LOADED_ON_CALL: Record<string, string[]> = {
  'jsonc-parser': ['parseTree', 'printParseErrorCode', 'visit'],
  'node-diff3': ['diff3Merge', 'diffComm'],
};

export const LAZY_LIBRARIES: Record<string, string> = {
  ...IMPORTED_ON_USE,
  ...Object.fromEntries(
    Object.entries(LOADED_ON_CALL).map(([name, functions]) => [name, `export { ${functions} } from '${name}'`]),
  ),
};

const forwarder = (library: string, name: string): string =>
  `(...args) => require('./${library}.cjs').${name}(...args)`;

/** node-plop runs the prompts and our actions. Its own actions, rendering, bypass and pack loading go unused here. */
const NODE_PLOP_IMPORTS: Record<string, string> = {
  inquirer: `export default { prompt: ${forwarder('inquirer', 'prompt')} }`,
  './prompt-bypass.js': 'export default (prompts) => [prompts, {}]',
  './actions/index.js': 'export {}',
  './baked-in-helpers.js': 'export default {}',
  handlebars: 'export default {}',
  resolve: 'export default {}',
};

function standIn(path: string, importer: string): string | undefined {
  if (importer.includes(`${sep}node-plop${sep}`)) return NODE_PLOP_IMPORTS[path];
  return LOADED_ON_CALL[path]?.map((name) => `export const ${name} = ${forwarder(path, name)};`).join('\n');
}

/** The tests render every template from source in strict mode, so this form can do without its checks. */
function precompile(source: string): string {
  const knownHelpers = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, true]));
  return String(
    Handlebars.precompile(keepExpressions(source), { noEscape: true, knownHelpers, knownHelpersOnly: true }),
  );
}

function precompiledCatalog(templates: string): string {
  const entries = readdirSync(templates, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.hbs'))
    .sort()
    .map((file) => {
      const name = file.slice(0, -'.hbs'.length).replaceAll(sep, '/');
      return `${JSON.stringify(name)}: ${precompile(readFileSync(join(templates, file), 'utf8'))}`;
    });
  return `import Handlebars from 'handlebars/lib/handlebars.runtime.js';
    const specs = { ${entries.join(',\n')} };
    export const loadTemplate = (name) => Handlebars.template(specs[name]);`;
}

export function leanStart(templates: string): Plugin {
  return {
    name: 'lean-start',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /./, namespace: 'stand-in' }, ({ path }) => ({ path, external: true }));
      onResolve({ filter: /./ }, ({ path, importer }) => {
        const contents = standIn(path, importer);
        if (contents) return { path, namespace: 'stand-in', pluginData: contents };
        return path in IMPORTED_ON_USE ? { path: `./${path}.cjs`, external: true } : undefined;
      });
      onLoad({ filter: /./, namespace: 'stand-in' }, ({ pluginData }) => ({ contents: pluginData }));
      onLoad({ filter: /templates[\\/]catalog\.ts$/ }, () => ({ contents: precompiledCatalog(templates) }));
    },
  };
}

/** No prompt opens an editor, and that one package would double the size of inquirer. */
export const withoutEditorPrompt: Plugin = {
  name: 'without-editor-prompt',
  setup({ onLoad }) {
    onLoad({ filter: /inquirer[\\/]lib[\\/]prompts[\\/]editor\.js$/ }, () => ({ contents: 'export default class {}' }));
  },
};
