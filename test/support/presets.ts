import { join } from 'node:path';
import { expect } from 'vitest';
import { create, Refusal } from '../../src/index.js';
import { put, scratch, snapshot } from './files.js';

/** A preset's folder, with these keys in its preset.json. */
export const presetOf = (settings, files = {}) => put(scratch(), { 'preset.json': JSON.stringify(settings), ...files });

/** Creating a project with the preset is refused, and writes nothing. */
export async function expectRefused(preset, pattern, answers = {}) {
  const parent = scratch();
  const error = await create({ directory: join(parent, 'demo'), preset, verify: false, ...answers }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(Refusal);
  expect(error.message).toMatch(pattern);
  expect(snapshot(parent)).toEqual({});
}
