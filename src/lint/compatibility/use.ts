import { type Version, versionBefore } from '../../powershell/versions.js';
import type { Node } from '../tree.js';
import type { Absence } from './facts.js';

/** Something that the code uses, and that some version lacks. */
export interface Use {
  what: string;
  offset: number;
  absence: Absence;
  /** Places where a guard protects it. Syntax has none, since it fails even when it is not run. */
  guardedAt: Node[];
  /** The command or member whose own test is a guard too. */
  probe?: string;
}

/** For a row of the version table, which names the first version that has a feature. */
export const absenceBefore = (since: Version | undefined): Version | undefined => since && versionBefore(since);
