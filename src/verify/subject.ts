import { type Places, placesOf } from '../project/places.js';
import { projectFiles } from '../project/sources.js';
import type { State } from '../project/state.js';
import { planScripts, type ScriptPlan } from './scripts.js';

/** The project that is being verified, as it is on the disk. */
export interface Subject {
  root: string;
  state: State;
  places: Places;
  files: string[];
  scripts: ScriptPlan;
}

export function readSubject(root: string, state: State, run: boolean): Subject {
  const places = placesOf(state);
  const files = projectFiles(root, places);
  return { root, state, places, files, scripts: planScripts(root, state, files, run) };
}
