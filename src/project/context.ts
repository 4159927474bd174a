import { posix } from 'node:path';
import type { Answers } from '../answers/fields.js';
import { DEVICE_NAME, NAME_PATTERN, NEEDED_MODULES } from '../answers/names.js';
import { LIMITS } from '../limits.js';
import { has, includesWindowsPowerShell, PINNED_MODULES, toolsVersion, type Version } from '../powershell/versions.js';
import { pathUnder, type RenderContext } from '../templates/helpers.js';
import { render } from '../templates/render.js';
import { libraryFile } from './layout.js';
import { type Adoption, isUnder, moduleNameOf, type Places, placesOf } from './places.js';
import { analyzerTargets, ciJobs, gitlabJobs, toolsImage } from './platforms.js';

/** Everything that decides a project's bytes. */
export interface Identity {
  answers: Answers;
  guid: string;
  year: number | string;
  adopted?: Adoption;
}

const CORE_HELPERS = ['Get-ScriptDirectory', 'Get-ScriptPath', 'Resolve-ScriptFile', 'Resolve-RealPath'];
const EXTRA_HELPERS = ['Find-ParentDirectory', 'Get-AbsolutePath', 'Invoke-InTemporaryDirectory'];

export function helperNames(helpers: Answers['helpers']): string[] {
  if (helpers === 'none') return [];
  return [...CORE_HELPERS, 'Invoke-InDirectory', ...(helpers === 'all' ? EXTRA_HELPERS : [])];
}

export function helperCode(names: string[], target: Version): string {
  const context = { target, windowsPowerShell: includesWindowsPowerShell(target) };
  return names.map((name) => render(`helpers/${name}.ps1`, context).trimEnd()).join('\n\n');
}

export type ProjectContext = RenderContext &
  Answers & { sampleName: string; places: Places; adopted?: Adoption } & Record<string, unknown>;

/** PowerShell for the project's root, in a file that lies in the given folder. */
function rootFrom(folder: string): string {
  const levels = folder === '.' ? [] : folder.split('/');
  return levels.reduce(
    (inner, _name, level) => `Split-Path -LiteralPath ${level ? `(${inner})` : inner}`,
    '$PSScriptRoot',
  );
}

/** The paths that build.ps1, its tools and the tests use. */
function pathContext(identity: Identity): { places: Places } & Record<string, unknown> {
  const places = placesOf(identity);
  const { entry, source, tests, build, dist } = places;
  const isModule = identity.answers.kind === 'module';
  const moduleName = moduleNameOf(places);
  const built = identity.adopted && isModule ? `${dist}/${moduleName}` : dist;
  const entryInSource = source === '.' ? entry : entry.slice(source.length + 1);
  const testFolders = isUnder(source, tests) ? [source] : [tests, source];
  return {
    places: { ...places, built } as Places,
    entry,
    entryInSource,
    moduleName,
    manifestFile: posix.basename(entry),
    mainScript: entryInSource.replace(/\.ps1$/i, ''),
    loadedSource: isModule ? entry : source,
    loadedBuild: isModule ? `${built}/${entryInSource}` : built,
    testFolders: testFolders.map((folder) => pathUnder('$workspace', folder)).join(', '),
    projectFromBuild: rootFrom(posix.dirname(build)),
    projectFromTests: rootFrom(tests),
    joinedModule: identity.adopted?.joined ?? false,
    notShipped: identity.adopted?.notShipped ?? [],
    measuresCoverage: source !== '.',
  };
}

function ciContext(target: Version): Record<string, unknown> {
  const jobs = ciJobs(target);
  return {
    ciJobs: jobs,
    gitlabJobs: gitlabJobs(target),
    testsInImage: jobs.some(({ image }) => image),
    toolsImage: toolsImage(target),
  };
}

/** What templates, a preset's included, can refer to. */
export function projectContext(identity: Identity): ProjectContext {
  const { answers, guid, year, adopted } = identity;
  const { name, kind, target, helpers } = answers;
  const [isModule, isScript] = [kind === 'module', kind === 'script'];
  // An adopted project keeps its own loader, so none of ours applies.
  const layout = adopted ? undefined : answers.layout;
  return {
    ...answers,
    ...pathContext(identity),
    ...ciContext(target),
    guid,
    year,
    adopted,
    item: name,
    sampleName: `New-${name.replace(/[._-]/g, '')}Report`,
    libraryFile: libraryFile(answers),
    mainFile: `${name}.ps1`,
    isModule,
    isScript,
    isSingle: layout === 'single',
    isFlat: layout === 'flat',
    isSplit: layout === 'split',
    isAdopted: Boolean(adopted),
    isFormat1: false,
    libraryRegions: layout === 'single' ? 'Helpers|Functions' : 'Library',
    editorRules: adopted?.omitted.includes(adopted.settings)
      ? adopted.settings
      : '.vscode/PSScriptAnalyzerSettings.psd1',
    hasLibrary: isScript && !adopted,
    merges: layout === 'flat' || layout === 'split',
    comparesBuild: isModule || !adopted,
    documentsCopy: isScript && Boolean(adopted),
    publishes: !adopted,
    allHelpers: helpers === 'all',
    blockHelpers: `'Invoke-InDirectory'${helpers === 'all' ? ", 'Invoke-InTemporaryDirectory'" : ''}`,
    hasCi: answers.ci !== 'none',
    hasLicense: answers.license !== 'none',
    windowsPowerShell: includesWindowsPowerShell(target),
    retriesClasses: layout === 'split' && has(target, 'class'),
    helperCode: layout === 'split' ? '' : helperCode(helperNames(helpers), target),
    toolsVersion: toolsVersion(target),
    pins: PINNED_MODULES,
    analyzer: analyzerTargets(target),
    editorTasks: [
      { label: 'Test', group: 'test' },
      { label: 'Build', group: 'build' },
    ],
    rules: { name: NAME_PATTERN.source, device: DEVICE_NAME.source, needed: NEEDED_MODULES, ...LIMITS },
  };
}

/** The context for an entry script other than the main one. */
export function scriptContext(project: ProjectContext, item: string, guid: string): ProjectContext {
  const description = project.adopted
    ? `Say here what ${item} does.`
    : `${item} shares the library of ${project.name}.`;
  return { ...project, item, guid, description };
}
