import { cpSync, existsSync, mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { cacheFolder } from '../engine/engines.js';
import { toolsVersion } from '../powershell/versions.js';
import { moduleNameOf } from '../project/places.js';
import { testFiles } from '../project/sources.js';
import { render } from '../templates/render.js';
import type { Subject } from './subject.js';

/** Makes a link if this system and user can, and tells whether it works. */
function tryLink(target: string, path: string, type: 'file' | 'junction'): boolean {
  try {
    symlinkSync(target, path, type);
    return realpathSync.native(path) === realpathSync.native(target);
  } catch {
    return false;
  }
}

/** Pester and Import-Module take v[1] for a wildcard that matches v1. So under such a name the tests run in a copy. */
function workspaceFor(root: string, scratch: string, isJoined: boolean): string {
  if (!isJoined && !/[[\]*?`]/.test(root)) return root;
  const copy = join(scratch, 'project');
  const filter = (path: string): boolean =>
    existsSync(path) && !(dirname(path) === root && /^(\.git|node_modules)$/.test(basename(path)));
  cpSync(root, copy, { recursive: true, dereference: true, filter });
  return copy;
}

/** Each script by its own path and through a link: to the file, or failing that to its folder. */
function withLinks(scripts: string[], scratch: string, notes: string[]): string[] {
  mkdirSync(join(scratch, 'bin'));
  const links = scripts.flatMap((script, at) => {
    const [toFile, toFolder] = [join(scratch, 'bin', basename(script)), join(scratch, `linked${at}`)];
    if (tryLink(script, toFile, 'file')) return [toFile];
    return tryLink(dirname(script), toFolder, 'junction') ? [join(toFolder, basename(script))] : [];
  });
  if (links.length < scripts.length) notes.push('Skipped the load through a link, because links do not work here.');
  return [...scripts, ...links];
}

export interface Request {
  path: string;
  events: string;
  workspace: string;
  /** By check. */
  notes: { load: string[]; helpers: string[] };
}

/** Prepares the scratch folder for scripts/verify.ps1. */
export function writeRequest(scratch: string, { root, state, places, files, scripts }: Subject): Request {
  const notes: Request['notes'] = { load: [...scripts.notes], helpers: [] };
  const probeFolder = join(scratch, 'probe [1]');
  mkdirSync(probeFolder);
  writeFileSync(
    join(probeFolder, 'probe.ps1'),
    'function Get-Inner { Get-ScriptDirectory; Get-ScriptPath }; Get-Inner',
  );
  const isLinked = tryLink(probeFolder, join(scratch, 'link'), 'junction');
  if (!isLinked) notes.helpers.push('Skipped the call through a link, because junctions do not work here.');

  const getLibraryCode = join(scratch, 'Get-LibraryCode.ps1');
  const context = { target: '5.1' as const, libraryRegions: scripts.regions.join('|') };
  writeFileSync(getLibraryCode, render('build/Get-LibraryCode.ps1', context));
  const absolute = (path: string): string => join(root, path);
  const joinedModule = state.adopted?.joined;
  const joinModule = joinedModule && join(scratch, 'Join-Module.ps1');
  if (joinModule) writeFileSync(joinModule, render('build/Join-Module.ps1', { ...context, joinedModule }));
  const workspace = workspaceFor(root, scratch, Boolean(joinModule));
  const request = {
    root,
    workspace,
    isModule: state.answers.kind === 'module',
    hasLoad: state.answers.kind === 'module' || !state.adopted || scripts.started.length > 0,
    moduleName: moduleNameOf(places),
    entry: join(joinModule ? workspace : root, places.entry),
    joinModule,
    manifest: /\.psd1$/i.test(places.entry) ? join(workspace, places.entry) : undefined,
    helperFile: state.adopted && state.answers.helpers !== 'none' ? absolute(state.adopted.helpers) : undefined,
    libraryUsers: withLinks(scripts.libraryUsers.map(absolute), scratch, notes.load),
    started: scripts.started.map(absolute),
    getLibraryCode,
    tests: testFiles(files, places).map((path) => join(workspace, path)),
    oldestEngine: toolsVersion(state.answers.target),
    cachedModules: cacheFolder('modules'),
    probeFolder,
    probe: join(isLinked ? join(scratch, 'link') : probeFolder, 'probe.ps1'),
    events: join(scratch, 'events.jsonl'),
  };
  const path = join(scratch, 'request.json');
  writeFileSync(request.events, '');
  writeFileSync(path, JSON.stringify(request));
  return { path, events: request.events, workspace, notes };
}
