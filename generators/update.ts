import { existsSync } from 'node:fs';
import { ANSWER_KEYS } from '../src/answers/fields.js';
import { parseAnswers } from '../src/answers/resolve.js';
import { unifiedDiff } from '../src/plan/diff.js';
import { type Change, readExisting, touchesDisk } from '../src/plan/plan.js';
import { loadPreset, type Preset } from '../src/presets/preset.js';
import { isForeign, isGitSource, presetSource } from '../src/presets/reference.js';
import { generate } from '../src/project/generate.js';
import { loaderPath } from '../src/project/layout.js';
import { deadPipelineWarnings } from '../src/project/pipeline.js';
import { openProject, type State, stateFile } from '../src/project/state.js';
import { ownCommand } from '../src/shell/commands.js';
import type { UpdateOptions, UpdateResult } from '../src/types.js';
import { nextAnswers } from '../src/update/answers.js';
import { reasonToKeepLoader } from '../src/update/earlier-loader.js';
import { replacement } from '../src/update/merge.js';
import { nextBases, planUpdate } from '../src/update/plan.js';
import { refuseUncommitted } from '../src/update/uncommitted.js';
import { Updating } from '../src/update/updating.js';
import { checkVerifyOptions } from '../src/verify/verify.js';
import { projectResult, verify, write } from './actions.js';
import type { Generator } from './generator.js';

export const UPDATE_DESCRIPTION = 'Merge newer templates or changed answers into a project';

async function presetFor(
  root: string,
  state: State,
  option: UpdateOptions['preset'],
  warnings: string[],
): Promise<Preset | undefined> {
  if (option !== undefined) return option === false ? undefined : loadPreset(option);
  if (!state.preset) return undefined;
  const source = presetSource(state.preset.source, root);
  // A file of answers often lives on one machine only, and no project file comes from it.
  if (!isGitSource(source) && /\.jsonc?$/i.test(source) && !existsSync(source)) {
    warnings.push(`The preset "${source}" is not here, so its answers were taken as unchanged.`);
    return { source, answers: state.preset.answers, overlay: [], followed: true };
  }
  return loadPreset(source);
}

function stateChange(root: string, state: State): Change[] {
  const { path, content } = stateFile(state);
  const existing = readExisting(root, path) ?? content;
  const next = replacement(existing, content);
  return next.equals(existing) ? [] : [{ path, action: 'modify', content: next }];
}

function conflictError(conflicts: string[], dryRun: boolean): string | undefined {
  if (conflicts.length === 0) return undefined;
  return `${dryRun ? 'There would be conflicts' : 'Resolve the conflicts'} in: ${conflicts.join(', ')}`;
}

export function updateGenerator(options: UpdateOptions): Generator<UpdateResult> {
  return {
    description: UPDATE_DESCRIPTION,
    prompts: [],
    async plan() {
      const given = parseAnswers(options);
      checkVerifyOptions(options);
      const { directory, root, state } = openProject(options.directory);
      const warnings: string[] = [];
      const preset = await presetFor(root, state, options.preset, warnings);
      const answers = nextAnswers(state, given, preset, warnings);
      const overlay = preset?.overlay ?? [];
      const loaderReason = reasonToKeepLoader(new Updating(root, state, state, overlay, []));
      if (loaderReason && state.format < 4) {
        warnings.push(
          `${loaderPath(answers)} keeps its earlier form, because ${loaderReason}. It goes on working. Once that is no longer so, update brings the new form.`,
        );
      }
      const next = generate({ ...state, answers, earlierLoader: loaderReason !== undefined }, preset, root);

      const updating = new Updating(root, state, next.state, overlay, warnings);
      const fileChanges = planUpdate(updating, next.files);
      warnings.push(...deadPipelineWarnings(root, fileChanges));
      const due = fileChanges.some(touchesDisk) || ANSWER_KEYS.some((key) => answers[key] !== state.answers[key]);
      const dryRun = Boolean(options.dryRun || options.check);
      if (!dryRun && !options.force) refuseUncommitted(root, fileChanges);
      const record = dryRun && !due ? [] : stateChange(root, { ...next.state, bases: nextBases(updating, next.files) });
      const changes = [...fileChanges, ...record];

      const marked = changes.filter(({ action }) => action === 'conflict').map(({ path }) => path);
      const conflicts = [...marked, ...updating.setAside];
      const error =
        options.check && due ? `An update is due. Run: ${ownCommand('update')}` : conflictError(conflicts, dryRun);
      const diff = options.dryRun ? await unifiedDiff(root, fileChanges) : undefined;
      const result = {
        ...projectResult(directory, next.state, changes, dryRun),
        ok: !error,
        error,
        warnings,
        due,
        conflicts,
        diff,
      };
      return {
        root,
        changes,
        result,
        state: next.state,
        options: { ...options, dryRun, verify: options.verify ?? false },
        isForeign: isForeign(preset),
      };
    },
    actions: [write, verify],
  };
}
