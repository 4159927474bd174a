import type { Command } from 'commander';
import { ADD_DESCRIPTIONS, type AddOptions, addGenerator } from '../../generators/add.js';
import { type Generator, runGenerator } from '../../generators/generator.js';
import { HELPERS_DESCRIPTION, type HelpersOptions, helpersGenerator } from '../../generators/helpers.js';
import { projectGenerator } from '../../generators/project.js';
import { UPDATE_DESCRIPTION, updateGenerator } from '../../generators/update.js';
import { VERIFY_DESCRIPTION, verifyGenerator } from '../../generators/verify.js';
import { version } from '../../package.json';
import type { Addition } from '../add/names.js';
import { Refusal } from '../errors.js';
import { openProject } from '../project/state.js';
import { show, suggest } from '../text/suggest.js';
import type { CreateOptions, Result, UpdateOptions } from '../types.js';
import { nextCommands, repeatCommand } from './next-steps.js';
import { strayValueRefusal } from './npm-flags.js';
import { addAnswerFlags, addFlags, COLLISIONS, COMMON, DRY_RUN, ENGINE, VERIFYING } from './options.js';
import { commandList, fileTree, verificationReport } from './report.js';
import { terminalUi } from './terminal.js';

type Flags = CreateOptions &
  Pick<UpdateOptions, 'check'> &
  AddOptions &
  HelpersOptions & { yes?: boolean; json?: boolean };

export interface Session {
  signal: AbortSignal;
  /** Flags that npm kept for itself. Each command takes those that it knows. */
  swallowed: string[];
  /** Takes what a command did, and the sections that tell a person about it. */
  finish(result: Result, sections: string[][]): void;
}

function flagsOf(command: Command, { signal, swallowed }: Session): Flags {
  const strays = command.args.slice(command.registeredArguments.length);
  if (strays.length > 0) {
    const names = [command.parent?.parent && command.parent.name(), command.parent && command.name()];
    throw strayValueRefusal(strays, [
      ...names.filter((name) => typeof name === 'string'),
      ...command.args.slice(0, -strays.length),
    ]);
  }
  const flags: Record<string, unknown> = command.optsWithGlobals();
  for (const option of command.options.filter(({ long = '' }) => swallowed.includes(long))) {
    flags[option.attributeName()] ??= !option.negate;
  }
  const timeout = flags.timeout === undefined ? undefined : Number(flags.timeout);
  return { ...flags, timeout, signal };
}

function run<R extends Result>(generator: Generator<R>, flags: Flags, { signal }: Session): Promise<R> {
  return runGenerator(generator, terminalUi(!flags.yes && !flags.json, signal));
}

function defineCreate(command: Command, session: Session): void {
  addFlags(
    addAnswerFlags(command.argument('[dir]', 'the folder for the project'), true),
    ['--preset <source>', 'a JSON file, a folder or git+URL[#ref]'],
    ['--git', 'make a repository and a first commit, even inside another'],
    ['--no-git', 'make no repository'],
    ...VERIFYING,
    ...COLLISIONS,
    DRY_RUN,
    ...COMMON,
  ).action(async (directory: string | undefined) => {
    const flags = { ...flagsOf(command, session), directory };
    const result = await run(await projectGenerator(flags), flags, session);
    session.finish(result, [
      fileTree(result),
      verificationReport(result.verification),
      result.git === 'committed' ? ['Made a git repository with a first commit.'] : [],
      result.dryRun ? [] : commandList('Next', nextCommands(result)),
      commandList('To repeat these answers', [repeatCommand(result, flags.preset)]),
    ]);
  });
}

function defineVerify(command: Command, session: Session): void {
  addFlags(command.description(VERIFY_DESCRIPTION).argument('[dir]'), ...ENGINE, ...COMMON).action(
    async (directory: string | undefined) => {
      const flags = { ...flagsOf(command, session), directory };
      const result = await run(verifyGenerator(flags), flags, session);
      session.finish(result, [verificationReport(result.verification)]);
    },
  );
}

function defineUpdate(command: Command, session: Session): void {
  addFlags(
    addAnswerFlags(command.description(UPDATE_DESCRIPTION).argument('[dir]'), false),
    ['--preset <source>', 'follow this preset from now on'],
    ['--no-preset', 'stop following the preset'],
    ['--check', 'write nothing, and exit 1 if an update is due'],
    ['--dry-run', 'show the diff and write nothing'],
    ['--force', 'merge into files with uncommitted changes'],
    ...VERIFYING,
    ...COMMON,
  ).action(async (directory: string | undefined) => {
    const flags = { ...flagsOf(command, session), directory };
    const result = await run(updateGenerator(flags), flags, session);
    session.finish(result, [
      result.diff ? [result.diff.trimEnd()] : [],
      result.due ? fileTree(result) : ['The project is up to date.'],
      flags.verify ? verificationReport(result.verification) : [],
    ]);
  });
}

function defineAdd(command: Command, session: Session): void {
  const descriptions = { ...ADD_DESCRIPTIONS, helpers: HELPERS_DESCRIPTION };
  const add = async (what: keyof typeof descriptions, flags: Flags): Promise<void> => {
    // Outside a project, say so before asking for a name.
    if (what !== 'helpers' && flags.name === undefined) openProject();
    const generator: Generator = what === 'helpers' ? helpersGenerator(flags) : addGenerator(what, flags);
    const result = await run(generator, flags, session);
    session.finish(result, [
      fileTree(result),
      flags.verify && result.verification ? verificationReport(result.verification) : [],
    ]);
  };

  for (const what of Object.keys(ADD_DESCRIPTIONS) as Addition[]) {
    const item = command.command(`${what} [name]`).description(descriptions[what]);
    if (what === 'function') item.option('--private', 'do not export it from the module');
    addFlags(item, ...VERIFYING, DRY_RUN, ...COMMON).action((name?: string) =>
      add(what, { ...flagsOf(item, session), name }),
    );
  }
  const helpers = addAnswerFlags(command.command('helpers').description(descriptions.helpers), true, [
    'target',
    'helpers',
  ]);
  addFlags(
    helpers,
    ['--out <file>', 'the file to write (default: Helpers.ps1)'],
    ...COLLISIONS,
    DRY_RUN,
    ...COMMON,
  ).action(() => add('helpers', flagsOf(helpers, session)));

  command.description('Add a function, a class, a script or the helpers').argument('[what]');
  addFlags(command, DRY_RUN, ...COMMON).action(async (typed: string | undefined) => {
    const kinds = Object.keys(descriptions);
    if (typed !== undefined) throw new Refusal(`${show(typed)} cannot be added. ${suggest(typed, kinds)}`);
    const flags = flagsOf(command, session);
    const what = await terminalUi(!flags.yes && !flags.json, session.signal).choose?.('What to add', descriptions);
    if (!what) throw new Refusal(`Say what to add: ${kinds.join(', ')}.`);
    await add(what, flags);
  });
}

export function defineProgram(program: Command, session: Session): Command {
  program
    .name('create-powershell')
    .description('Create a PowerShell module or script, and prove it under real pwsh.')
    .version(version, '-v, --version')
    .enablePositionalOptions()
    .allowExcessArguments()
    .helpCommand(false);
  defineVerify(program.command('verify'), session);
  defineAdd(program.command('add'), session);
  defineUpdate(program.command('update'), session);
  defineCreate(program, session);
  return program;
}
