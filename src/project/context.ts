import type { Answers } from '../answers/fields.js';
import { DEVICE_NAME, NAME_PATTERN, NEEDED_MODULES } from '../answers/names.js';
import { LIMITS } from '../limits.js';
import { has, includesWindowsPowerShell, PINNED_MODULES, toolsVersion, type Version } from '../powershell/versions.js';
import type { RenderContext } from '../templates/helpers.js';
import { render } from '../templates/render.js';
import { entryPath } from './layout.js';
import { analyzerTargets, ciJobs, gitlabJobs, toolsImage } from './platforms.js';

/** Everything that decides a project's bytes. */
export interface Identity {
  answers: Answers;
  guid: string;
  year: number | string;
}

/** A script needs these to find its library, so they stay in its entry file. */
const SHIM = ['Get-ScriptDirectory', 'Get-ScriptPath', 'Resolve-ScriptFile', 'Resolve-RealPath'];

export function helperNames(helpers: Answers['helpers']): string[] {
  const extras = ['Find-ParentDirectory', 'Get-AbsolutePath', 'Invoke-InTemporaryDirectory'];
  return [...SHIM, 'Invoke-InDirectory', ...(helpers === 'all' ? extras : [])];
}

export function libraryHelpers({ kind, helpers }: Answers): string[] {
  return helperNames(helpers).filter((name) => kind === 'module' || !SHIM.includes(name));
}

export function helperCode(names: string[], target: Version): string {
  const context = { target, windowsPowerShell: includesWindowsPowerShell(target) };
  return names.map((name) => render(`helpers/${name}.ps1`, context).trimEnd()).join('\n\n');
}

export type ProjectContext = RenderContext & Answers & { sampleName: string } & Record<string, unknown>;

/** What templates, a preset's included, can refer to. */
export function projectContext({ answers, guid, year }: Identity): ProjectContext {
  const { name, kind, layout, target } = answers;
  return {
    ...answers,
    guid,
    year,
    entry: entryPath(answers),
    sampleName: `New-${name.replace(/[._-]/g, '')}Report`,
    isModule: kind === 'module',
    isScript: kind === 'script',
    isSingle: layout === 'single',
    isFlat: layout === 'flat',
    isSplit: layout === 'split',
    allHelpers: answers.helpers === 'all',
    hasCi: answers.ci !== 'none',
    hasLicense: answers.license !== 'none',
    windowsPowerShell: includesWindowsPowerShell(target),
    retriesClasses: layout === 'split' && has(target, 'class'),
    shimCode: kind === 'script' ? helperCode(SHIM, target) : '',
    helperCode: layout === 'split' ? '' : helperCode(libraryHelpers(answers), target),
    toolsVersion: toolsVersion(target),
    toolsImage: toolsImage(target),
    pins: PINNED_MODULES,
    analyzer: analyzerTargets(target),
    ciJobs: ciJobs(target),
    gitlabJobs: gitlabJobs(target),
    editorTasks: [
      { label: 'Test', group: 'test' },
      { label: 'Build', group: 'build' },
      { label: 'Analyze', group: false },
    ],
    rules: { name: NAME_PATTERN.source, device: DEVICE_NAME.source, needed: NEEDED_MODULES, ...LIMITS },
  };
}
