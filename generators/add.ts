import { ADDITIONS, type Addition } from '../src/add/names.js';
import { planAddition } from '../src/add/plan.js';
import { Refusal } from '../src/errors.js';
import { openProject } from '../src/project/state.js';
import type { CreateOptions, ProjectResult } from '../src/types.js';
import { checkVerifyOptions } from '../src/verify/verify.js';
import { projectResult, verify, write } from './actions.js';
import type { Generator, Job, Question } from './generator.js';
import { validator } from './questions.js';

export type AddOptions = Job['options'] & Pick<CreateOptions, 'directory' | 'name'> & { private?: boolean };

export const ADD_DESCRIPTIONS: Record<Addition, string> = {
  function: 'Add a function and its test',
  class: 'Add a class and its test',
  script: 'Add an entry script that shares the library',
};

export function addGenerator(what: Addition, options: AddOptions): Generator<ProjectResult> {
  const { example, parseName } = ADDITIONS[what];
  const prompts: Question[] = [];
  if (options.name === undefined) {
    prompts.push({ type: 'input', name: 'name', message: `Name, such as ${example}`, validate: validator(parseName) });
    if (what === 'function' && options.private === undefined) {
      const when = (): boolean => openProject(options.directory).state.answers.kind === 'module';
      prompts.push({
        type: 'confirm',
        name: 'private',
        message: 'Keep it private to the module?',
        default: false,
        when,
      });
    }
  }
  return {
    description: ADD_DESCRIPTIONS[what],
    prompts,
    async plan(replies) {
      const name = options.name ?? replies.name;
      if (name === undefined)
        throw new Refusal(`The name is missing. For example: create-powershell add ${what} ${example}`);
      checkVerifyOptions(options);
      const { directory, root, state } = openProject(options.directory);
      const changes = planAddition(root, state, what, parseName(name), Boolean(options.private ?? replies.private));
      const result = projectResult(directory, state.answers, changes, options.dryRun);
      return { root, changes, result, options: { ...options, verify: options.verify ?? false } };
    },
    actions: [write, verify],
  };
}
