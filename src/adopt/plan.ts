import { randomUUID } from 'node:crypto';
import { lstatSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Answers } from '../answers/fields.js';
import { withDefaults } from '../answers/resolve.js';
import { Refusal } from '../errors.js';
import { speltAsOnDisk } from '../folders.js';
import type { Change } from '../plan/plan.js';
import type { Preset } from '../presets/preset.js';
import { generate } from '../project/generate.js';
import { type Adoption, isShipped, isUnder } from '../project/places.js';
import { repositoryFiles } from '../project/sources.js';
import { type State, stateFile } from '../project/state.js';
import type { Ui } from '../types.js';
import { givenEntry, modulesIn, scriptEntry, scriptsIn } from './candidates.js';
import { choosePlaces } from './choose-places.js';
import { foundAnswers } from './found-answers.js';

const PIPELINE =
  /^(\.github\/workflows\/.*\.ya?ml|\.?(azure-pipelines|appveyor|gitlab-ci|travis|circleci|bitbucket-pipelines).*|Jenkinsfile)$/i;
const LICENCE = /^((UN)?LICEN[CS]E|COPYING)/i;

export interface AdoptionWish {
  entry?: string;
  flags: Partial<Answers>;
  preset?: Preset;
}

export interface AdoptionPlan {
  state: State;
  changes: Change[];
  found: string[];
  leftAlone: string[];
  warnings: string[];
}

async function chooseEntry(root: string, files: string[], { entry, flags }: AdoptionWish, ui: Ui): Promise<string> {
  const given = entry === undefined ? undefined : givenEntry(root, entry);
  if (given && files.includes(given)) return given;
  const inside = files.filter((path) => isUnder(given ?? '.', path));
  const modules = flags.kind === 'script' ? [] : modulesIn(root, inside);
  if (modules.length === 1) return modules[0] ?? '';
  if (modules.length > 1) {
    const chosen = await ui.choose?.(
      'Which module is this project?',
      Object.fromEntries(modules.map((path) => [path, ''])),
    );
    if (chosen) return chosen;
    const list = modules.map((path) => `\n  ${path}`).join('');
    throw new Refusal(
      `There are several modules here:${list}\nName one with --entry, or pass --kind script for a folder of scripts.`,
    );
  }
  const scripts = flags.kind === 'module' ? [] : scriptsIn(inside);
  if (scripts.length > 0) return given ?? scriptEntry(scripts);
  throw new Refusal(
    `There is no ${flags.kind ?? 'module or script'} in "${root}" to adopt. Name it with --entry, or leave --adopt out to create one.`,
  );
}

/** A file is left out if it, or a folder on its way, is there under any spelling but ours. */
function isTaken(root: string, path: string): boolean {
  try {
    return speltAsOnDisk(root, path) !== path || lstatSync(join(root, path), { throwIfNoEntry: false }) !== undefined;
  } catch {
    return true;
  }
}

function helperWarnings(adoption: Adoption, { kind, helpers }: Answers): string[] {
  const isLoaded = kind === 'module' && posix.dirname(adoption.helpers) !== adoption.source;
  const advice = `Dot-source ${adoption.helpers} where you need the helpers. No file of yours was changed to do so.`;
  return helpers === 'none' || isLoaded ? [] : [advice];
}

export async function planAdoption(root: string, wish: AdoptionWish, ui: Ui): Promise<AdoptionPlan> {
  const files = repositoryFiles(root);
  const entry = await chooseEntry(root, files, wish, ui);
  const places = choosePlaces(root, files, readdirSync(root), entry);
  const code = files.filter((path) => /\.psm?1$/i.test(path) && isShipped(places, path));
  const { answers: found, guid = randomUUID() } = foundAnswers(root, entry, code);
  if (wish.flags.kind && wish.flags.kind !== found.kind)
    throw new Refusal(`${entry} is not a ${wish.flags.kind}. Leave --kind out.`);

  const [pipeline, licence] = [PIPELINE, LICENCE].map((pattern) => files.find((path) => pattern.test(path)));
  // These describe the code that is there, or would have to change it.
  const { kind, layout, name, sample, templateRepo, ...preset } = wish.preset?.answers ?? {};
  const defaults: Partial<Answers> = { helpers: 'none', license: 'none', sample: false, ...found };
  const answers = withDefaults(
    { ...defaults, ...preset, ...(pipeline && { ci: 'none' }), ...wish.flags, ...(licence && { license: 'none' }) },
    root,
  );
  const identity = { answers, guid, year: new Date().getFullYear() };

  const taken = generate({ ...identity, adopted: places }, wish.preset, root)
    .files.map(({ path }) => path)
    .filter((path) => isTaken(root, path));
  const hasOwnRules = taken.includes(places.settings) || taken.includes('.vscode/settings.json');
  const adopted = {
    ...places,
    omitted: [...new Set([...taken, ...(hasOwnRules ? ['.vscode/PSScriptAnalyzerSettings.psd1'] : [])])],
  };
  const { files: added, state } = generate({ ...identity, adopted }, wish.preset, root);
  const ownBuild = places.build === 'build.ps1' ? undefined : files.find((path) => /^build\.ps1$/i.test(path));
  return {
    state,
    changes: [...added, stateFile(state)].map((file) => ({ ...file, action: 'create' })),
    found: [
      answers.kind === 'module'
        ? `The module ${entry}, in ${code.length} code file(s)`
        : `${code.length} script(s) in ${places.source}`,
      ...(places.joined ? [`No loader, so the tasks and verify join its files into ${places.joined}, in a copy`] : []),
      `Target ${answers.target}${found.target || answers.target !== '5.1' ? '' : ', since the code names none'}`,
      `Tests in ${places.tests}, tasks in ${places.build}, and the build in ${places.dist}`,
    ],
    leftAlone: [ownBuild, pipeline, licence, ...taken.map((path) => speltAsOnDisk(root, path))].filter(
      (path) => path !== undefined,
    ),
    warnings: helperWarnings(adopted, answers),
  };
}
