import { runGenerator } from '../generators/generator.js';
import { projectGenerator } from '../generators/project.js';
import { updateGenerator } from '../generators/update.js';
import { verifyGenerator } from '../generators/verify.js';
import type { CreateOptions, ProjectResult, UpdateOptions, UpdateResult, VerifyOptions } from './types.js';

export { type PackConfig, pack as default } from '../generators/pack.js';
export type { Answers } from './answers/fields.js';
export { Cancelled, Failure, Refusal } from './errors.js';
export type * from './types.js';

/** Writes a project and verifies it. Refused input rejects with `Refusal`. A failed check gives `ok: false`. */
export async function create(options: CreateOptions): Promise<ProjectResult> {
  return runGenerator(await projectGenerator(options));
}

/** Runs a project under PowerShell. A failed or skipped check gives `ok: false`. */
export async function verify(options: VerifyOptions = {}): Promise<ProjectResult> {
  return runGenerator(verifyGenerator(options));
}

/** Merges the current templates, preset and given answers into a project. A conflict gives `ok: false`. */
export async function update(options: UpdateOptions = {}): Promise<UpdateResult> {
  return runGenerator(updateGenerator(options));
}
