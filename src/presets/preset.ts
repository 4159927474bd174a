import { lstatSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Answers } from '../answers/fields.js';
import { DEFAULTS, defaultDescription, readAnswers } from '../answers/resolve.js';
import { readStoredAnswers } from '../answers/stored.js';
import { Refusal } from '../errors.js';
import { LIMITS } from '../limits.js';
import { realPathOf } from '../plan/paths.js';
import { type JsonValue, readJson } from '../text/json.js';
import { insidePreset, type OverlayFile, readOverlay } from './overlay.js';
import { isGitSource, withoutCredentials } from './reference.js';
import { withCheckout } from './remote.js';

export interface Preset {
  /** A real path, or `git+URL[#ref]`. */
  source: string;
  answers: Partial<Answers>;
  overlay: OverlayFile[];
  /** Whether `update` keeps up with it. Another project's answers are copied once. */
  followed: boolean;
}

function readPresetJson(path: string, label: string): JsonValue {
  return readJson(path, label, LIMITS.presetJsonBytes);
}

function isAnswersFile(json: JsonValue): boolean {
  return json.field('format') !== undefined;
}

function presetAnswers(json: JsonValue): Partial<Answers> {
  if (!isAnswersFile(json)) return readAnswers(json);
  const { name = '', description, ...answers } = readStoredAnswers(json).answers;
  if (answers.helpers === 'none') delete answers.helpers;
  // The default description holds the other project's name.
  const isOwnText = description && description !== defaultDescription(name, answers.kind ?? DEFAULTS.kind);
  return isOwnText ? { ...answers, description } : answers;
}

async function readFolder(root: string, source: string, label: string): Promise<Preset> {
  const holds = (name: string): boolean => Boolean(lstatSync(join(root, name), { throwIfNoEntry: false }));
  if (!holds('preset.json'))
    throw new Refusal(`The preset ${label} has no preset.json. Add one, even if it holds only {}.`);
  const answers = presetAnswers(readPresetJson(insidePreset(root, 'preset.json', label), `${label}/preset.json`));
  return { source, answers, overlay: holds('templates') ? await readOverlay(root, label) : [], followed: true };
}

export async function loadPreset(source: string): Promise<Preset> {
  if (isGitSource(source)) return withCheckout(source, (root) => readFolder(root, source, withoutCredentials(source)));
  const real = source && realPathOf(source);
  if (!real) {
    throw new Refusal(
      `The preset "${withoutCredentials(source)}" does not exist. Pass --preset with a JSON file, a folder, or git+URL[#ref].`,
    );
  }
  if (statSync(real).isDirectory()) return readFolder(real, real, source.replace(/[\\/]+$/, ''));
  const json = readPresetJson(real, source);
  return { source: real, answers: presetAnswers(json), overlay: [], followed: !isAnswersFile(json) };
}
