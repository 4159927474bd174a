import { compatibility } from '../compatibility/rule.js';
import type { Rule } from '../rule.js';
import { currentFolder } from './current-folder.js';
import { dotnetPath } from './dotnet-path.js';
import { letterCase } from './letter-case.js';
import { lostLocation } from './lost-location.js';
import { scriptPath } from './script-path.js';
import { uncheckedLocation } from './unchecked-location.js';

/** By name. `parse` is not here, because it reports the files that these cannot read. */
export const RULES = {
  compatibility,
  'current-folder': currentFolder,
  'letter-case': letterCase,
  'script-path': scriptPath,
  'lost-location': lostLocation,
  'unchecked-location': uncheckedLocation,
  'dotnet-path': dotnetPath,
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES | 'parse';
