import { randomUUID } from 'node:crypto';
import { basename, resolve } from 'node:path';
import { defaultAuthor } from '../src/answers/author.js';
import { ANSWER_KEYS, type Answers } from '../src/answers/fields.js';
import { nameFromFolder, parseName } from '../src/answers/names.js';
import { DEFAULTS, defaultDescription, parseAnswers, withDefaults } from '../src/answers/resolve.js';
import { realDestination } from '../src/plan/paths.js';
import { planNewFiles } from '../src/plan/plan.js';
import { loadPreset } from '../src/presets/preset.js';
import { isForeign } from '../src/presets/reference.js';
import { generate } from '../src/project/generate.js';
import { stateFile } from '../src/project/state.js';
import type { CreateOptions, ProjectResult } from '../src/types.js';
import { checkVerifyOptions } from '../src/verify/verify.js';
import { commit, projectResult, verify, write } from './actions.js';
import type { Generator, Question, Replies } from './generator.js';
import { answerQuestion, validator } from './questions.js';

export const PROJECT_DESCRIPTION = 'Create a PowerShell module or script, and prove it under real pwsh';

const MAIN_ANSWERS: (keyof Answers)[] = ['name', 'target', 'kind', 'layout'];

function projectPrompts(known: Partial<Answers>, directory: string | undefined, base: string): Question[] {
  const folderOf = (replies: Replies): string => resolve(base, String(replies.directory ?? directory));
  const defaults: Replies = {
    ...DEFAULTS,
    name: (replies: Replies): string | undefined => {
      const name = nameFromFolder(basename(folderOf(replies)));
      return validator(parseName)(name) === true ? name : undefined;
    },
    description: (replies: Replies): string => {
      const { name = '', kind = DEFAULTS.kind } = { ...known, ...parseAnswers(replies) };
      return defaultDescription(name, kind);
    },
    author: defaultAuthor,
  };
  const ask = (key: keyof Answers): Question => answerQuestion(key, defaults[key]);
  const main = MAIN_ANSWERS.filter((key) => !(key in known));
  const rest = ANSWER_KEYS.filter((key) => !(key in known) && !MAIN_ANSWERS.includes(key));
  const folder: Question = {
    type: 'input',
    name: 'directory',
    message: 'Folder',
    default: known.name ?? 'my-tool',
    validate: validator((value) => realDestination(folderOf({ directory: value }))),
  };
  const customise: Question = {
    type: 'confirm',
    name: 'customise',
    message: 'Customise the rest (licence, CI, author…)?',
    default: false,
  };
  return [
    ...(directory === undefined ? [folder] : []),
    ...main.map(ask),
    ...(rest.length > 0 ? [customise] : []),
    ...rest.map((key) => ({ ...ask(key), when: (replies: Replies) => Boolean(replies.customise) })),
  ];
}

export async function projectGenerator(options: CreateOptions, base = '.'): Promise<Generator<ProjectResult>> {
  const flags = parseAnswers(options);
  checkVerifyOptions(options);
  if (options.directory !== undefined) realDestination(resolve(base, options.directory));
  const preset = options.preset === undefined ? undefined : await loadPreset(options.preset);
  const known = { ...preset?.answers, ...flags };
  return {
    description: PROJECT_DESCRIPTION,
    prompts: projectPrompts(known, options.directory, base),
    async plan(replies, ui) {
      const directory = resolve(base, String(replies.directory ?? options.directory ?? '.'));
      const root = realDestination(directory);
      const answers = withDefaults({ ...parseAnswers(replies), ...known }, directory);
      const { files, state } = generate({ answers, guid: randomUUID(), year: new Date().getFullYear() }, preset, root);
      const changes = await planNewFiles(root, [...files, stateFile(state)], options, ui);
      const result = projectResult(directory, answers, changes, options.dryRun);
      return { root, changes, result, options, isForeign: isForeign(preset) };
    },
    actions: [write, verify, commit],
  };
}
