import type { HelperOptions } from 'handlebars';
import { has, type Version } from '../powershell/versions.js';
import { ESCAPES } from '../text/escapes.js';
import { escapedPlaceholder } from './placeholders.js';

export interface RenderContext {
  target: Version;
  /** Whether the answers are placeholders for init.ps1 to fill. */
  placeholders?: boolean;
}

const contextOf = (options: HelperOptions): RenderContext => options.data.root;

/** A path below the folder in a PowerShell variable, as one string. */
export function pathUnder(variable: string, path: string): string {
  return path === '.' ? variable : `"${variable}/${path.replace(/[`$"\u201c-\u201e]/g, '`$&')}"`;
}

export const HELPERS = {
  has: (feature: string, options: HelperOptions): boolean => has(contextOf(options).target, feature),
  /** A true attribute argument, such as `Mandatory`. */
  switch: (name: string, options: HelperOptions): string =>
    has(contextOf(options).target, 'attribute argument without a value') ? name : `${name} = $true`,
  under: pathUnder,
  eq: (left: unknown, right: unknown): boolean => left === right,
  // The built-in helper prints, which would spoil --json.
  log: (): string => '',
  ...Object.fromEntries(
    Object.entries(ESCAPES).map(([name, escapeText]) => [
      name,
      (value: unknown, options: HelperOptions): string =>
        (contextOf(options).placeholders && escapedPlaceholder(name, String(value))) || escapeText(String(value)),
    ]),
  ),
};
