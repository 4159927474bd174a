import { Refusal } from '../errors.js';
import { checkRelativePath } from '../plan/paths.js';
import type { PlannedFile } from '../plan/plan.js';
import { has, type Version } from '../powershell/versions.js';
import type { OverlayFile } from '../presets/overlay.js';
import { render } from '../templates/render.js';
import { isAscii } from '../text/encoding.js';
import { libraryHelpers, type ProjectContext } from './context.js';
import { entryPath, homeOf, mainCodePath } from './layout.js';

type Row = [path: string, template: string];

const CI_PATHS = { github: '.github/workflows/ci.yml', azure: 'azure-pipelines.yml', gitlab: '.gitlab-ci.yml' };

function sourceRows(context: ProjectContext): Row[] {
  const rows: Row[] = [[mainCodePath(context), context.kind === 'module' ? 'source/module.psm1' : 'source/script.ps1']];
  if (context.kind === 'module') rows.push([entryPath(context), 'source/manifest.psd1']);
  if (context.layout === 'single') return rows;
  const helpers: Row[] =
    context.layout === 'flat'
      ? [[homeOf(context, 'helper', '').path, 'source/helpers.ps1']]
      : libraryHelpers(context).map((name) => [homeOf(context, 'helper', name).path, `helpers/${name}.ps1`]);
  return [...rows, ...helpers, [homeOf(context, 'public', context.sampleName).path, 'source/sample.ps1']];
}

function projectRows(context: ProjectContext): Row[] {
  const { kind, layout, license, ci, sampleName } = context;
  const rows: (Row | false)[] = [
    ...sourceRows(context),
    ['tests/Import-Project.ps1', 'tests/Import-Project.ps1'],
    ['tests/Project.Tests.ps1', `tests/${kind}.Tests.ps1`],
    ['tests/Helpers.Tests.ps1', 'tests/Helpers.Tests.ps1'],
    [`tests/${sampleName}.Tests.ps1`, 'tests/sample.Tests.ps1'],
    ['build.ps1', 'build/build.ps1'],
    layout !== 'single' && ['tools/Merge-Library.ps1', 'build/Merge-Library.ps1'],
    ['tools/Export-Help.ps1', 'build/Export-Help.ps1'],
    ['PSScriptAnalyzerSettings.psd1', 'build/PSScriptAnalyzerSettings.psd1'],
    ['README.md', 'project/README.md'],
    license !== 'none' && ['LICENSE', `licenses/${license}`],
    ci !== 'none' && [CI_PATHS[ci], `ci/${ci}.yml`],
    ['.gitignore', 'project/gitignore'],
    ['.gitattributes', 'project/gitattributes'],
    ['.editorconfig', 'editor/editorconfig'],
    ...['settings', 'tasks', 'launch', 'extensions'].map(
      (name): Row => [`.vscode/${name}.json`, `editor/${name}.json`],
    ),
    context.devcontainer && ['.devcontainer/devcontainer.json', 'editor/devcontainer.json'],
    context.templateRepo && ['init.ps1', 'project/init.ps1'],
  ];
  return rows.filter((row) => row !== false);
}

/** Windows PowerShell reads a file without a byte-order mark as ANSI, but a mark would break a shebang. */
export function textFile(path: string, text: string, target: Version): PlannedFile {
  const executable = text.startsWith('#!');
  const marked = /\.ps[dm]?1$/i.test(path) && !executable && !has(target, 'text without a byte-order mark');
  return { path, content: Buffer.from(marked && !isAscii(text) ? `\uFEFF${text}` : text), executable };
}

function refuseFileAsFolder(paths: Set<string>): void {
  for (const path of paths) {
    for (let end = path.indexOf('/'); end > 0; end = path.indexOf('/', end + 1)) {
      if (!paths.has(path.slice(0, end))) continue;
      throw new Refusal(`The preset makes "${path.slice(0, end)}" both a file and a folder. Rename one of them.`);
    }
  }
}

/** Every generated file but the answers file. */
export function renderProject(context: ProjectContext, overlay: OverlayFile[]): PlannedFile[] {
  // Keys ignore letter case, as Windows and macOS do.
  const files = new Map<string, PlannedFile>();
  for (const [path, template] of projectRows(context)) {
    files.set(path.toLowerCase(), textFile(path, render(template, context), context.target));
  }
  const added = new Set<string>();
  for (const { source, path: renderPath, content: renderContent, executable } of overlay) {
    const path = checkRelativePath(renderPath(context), source);
    if (added.has(path.toLowerCase())) throw new Refusal(`${source} is a second source for "${path}". Keep one.`);
    added.add(path.toLowerCase());
    const content = renderContent(context);
    const file = typeof content === 'string' ? textFile(path, content, context.target) : { path, content };
    files.set(path.toLowerCase(), executable ? { ...file, executable } : file);
  }
  refuseFileAsFolder(new Set(files.keys()));
  return [...files.values()];
}
