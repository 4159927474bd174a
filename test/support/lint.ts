import { expect } from 'vitest';
import { lint } from '../../src/index.js';
import { put, scratch } from './files.js';
import { ENGINES } from './tools.js';

export const SHIPPED = { 'Tools.ps1': 'function Get-Tool { 1 }', 'data/servers.txt': 'one' };

export const lintFiles = (files, options = {}) =>
  lint({ directory: put(scratch(), files), pwsh: ENGINES['7.6'], ...options });

/** Each text is a file of its own. Those in `wrong` must get a finding of the rule, and those in `right` none at all. */
export async function expectRule(rule, { wrong = [], right = [], files = SHIPPED, ...options }) {
  const texts = [...wrong, ...right];
  const { findings } = await lintFiles(
    { ...files, ...Object.fromEntries(texts.map((text, at) => [`case${at}.ps1`, text])) },
    options,
  );
  const rulesOf = (at) => findings.filter(({ file }) => file === `case${at}.ps1`).map((finding) => finding.rule);
  expect({
    missed: wrong.filter((_text, at) => !rulesOf(at).includes(rule)),
    falseAlarms: right.filter((_text, at) => rulesOf(wrong.length + at).length > 0),
  }).toEqual({ missed: [], falseAlarms: [] });
}
