import { ANSWER_KEYS, type Answers } from '../answers/fields.js';
import { Refusal } from '../errors.js';
import type { Preset } from '../presets/preset.js';
import type { State } from '../project/state.js';

const FIXED: Partial<Record<keyof Answers, string>> = {
  name: 'your own code, and everyone who calls it, refer to the name',
  kind: 'a module and a script load and expose your code differently',
  layout: 'your own functions would have to move between files',
};

/** The answers after an update. A changed preset answer applies unless the project had chosen otherwise. */
export function nextAnswers(
  state: State,
  given: Partial<Answers>,
  preset: Preset | undefined,
  warnings: string[],
): Answers {
  const current = state.answers;
  const entries = ANSWER_KEYS.map((key) => {
    const [before, now] = [state.preset?.answers[key], preset?.answers[key]];
    const isOpen = !state.adopted || (key !== 'sample' && key !== 'templateRepo');
    const followsPreset =
      isOpen && now !== undefined && now !== before && (before === undefined || before === current[key]);
    const value = given[key] ?? (followsPreset ? now : current[key]);
    if (value === current[key] || !FIXED[key]) return [key, value];
    const reason = `The ${key} cannot change from "${current[key]}" to "${value}": ${FIXED[key]}.`;
    if (key in given) throw new Refusal(`${reason} Create a new project and move your code there.`);
    warnings.push(`The preset's ${key} was not applied. ${reason}`);
    return [key, current[key]];
  });
  return Object.fromEntries(entries);
}
