import { randomUUID } from 'node:crypto';
import { Refusal, refusingAt } from '../errors.js';
import { type Change, readExisting } from '../plan/plan.js';
import { addCode, addExport } from '../powershell/edits.js';
import { has } from '../powershell/versions.js';
import { type ProjectContext, projectContext } from '../project/context.js';
import { textFile } from '../project/files.js';
import { entryPath, type Home, homeOf } from '../project/layout.js';
import type { State } from '../project/state.js';
import { render } from '../templates/render.js';
import { decode, encode } from '../text/encoding.js';
import { refuseDuplicate, refuseShadowing } from './duplicates.js';
import type { Addition } from './names.js';

/** PSScriptAnalyzer expects -WhatIf of a function with one of these verbs. */
const CHANGES_STATE = /^(New|Set|Remove|Start|Stop|Restart|Reset|Update)-/i;

function edited(root: string, path: string, edit: (text: string) => string): Change {
  const bytes = readExisting(root, path);
  const file = bytes && decode(bytes);
  if (!file) throw new Refusal(`${path} is ${bytes ? 'not text' : 'missing'}. Restore it from git.`);
  const text = refusingAt(
    () => path,
    () => edit(file.text),
  );
  return text === file.text
    ? { path, action: 'unchanged' }
    : { path, action: 'modify', content: encode({ ...file, text }) };
}

function created(context: ProjectContext, path: string, text: string): Change {
  return { ...textFile(path, text, context.target), action: 'create' };
}

function placed(root: string, context: ProjectContext, { path, region }: Home, code: string): Change {
  const isShared = region !== undefined || (context.layout === 'flat' && readExisting(root, path) !== undefined);
  return isShared ? edited(root, path, (text) => addCode(text, code, region)) : created(context, path, code);
}

function planFunction(root: string, project: ProjectContext, item: string, isPrivate: boolean): Change[] {
  const isModule = project.kind === 'module';
  const context = { ...project, item, changesState: CHANGES_STATE.test(item), inModuleScope: isModule && isPrivate };
  return [
    placed(root, project, homeOf(project, isPrivate ? 'private' : 'public', item), render('add/function.ps1', context)),
    ...(isModule && !isPrivate ? [edited(root, entryPath(project), (text) => addExport(text, item))] : []),
    created(project, `tests/${item}.Tests.ps1`, render('add/function.Tests.ps1', context)),
  ];
}

function planClass(root: string, project: ProjectContext, item: string): Change[] {
  if (!has(project.target, 'class')) {
    throw new Refusal(
      `Classes need PowerShell 5.0, and the target is ${project.target}. First run: update --target 5.1`,
    );
  }
  const context = { ...project, item };
  return [
    placed(root, project, homeOf(project, 'class', item), render('add/class.ps1', context)),
    created(project, `tests/${item}.Class.Tests.ps1`, render('add/class.Tests.ps1', context)),
  ];
}

function planScript(_root: string, project: ProjectContext, item: string): Change[] {
  if (project.kind === 'module')
    throw new Refusal('A module has no entry scripts. Use "add function" for a new command.');
  if (project.layout === 'single') {
    throw new Refusal('The single layout has no library to share. Use "add function", or a flat or split project.');
  }
  if (project.layout === 'flat' && item.toLowerCase().startsWith(`${project.name.toLowerCase()}.`)) {
    throw new Refusal(`${item}.ps1 would be loaded as a library file. Try "${item.replaceAll('.', '-')}".`);
  }
  const context = { ...project, item, guid: randomUUID() };
  return [
    created(project, `src/${item}.ps1`, render('add/script.ps1', context)),
    created(project, `tests/${item}.Script.Tests.ps1`, render('add/script.Tests.ps1', context)),
  ];
}

const PLANNERS = { function: planFunction, class: planClass, script: planScript };

export function planAddition(root: string, state: State, what: Addition, item: string, isPrivate: boolean): Change[] {
  const context = projectContext(state);
  const changes = PLANNERS[what](root, context, item, isPrivate);
  const newPaths = changes.filter(({ action }) => action === 'create').map(({ path }) => path);
  refuseDuplicate(root, what === 'script' ? undefined : item, newPaths);
  if (what === 'function') refuseShadowing(context, item);
  return changes;
}
