// Which PowerShell a file must run on: from the flag, the project, the manifest or #Requires, else 5.1.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathFrom } from '../folders.js';
import { STATE_FILE } from '../plan/paths.js';
import {
  declaredVersion,
  entryOf,
  isModuleManifest,
  readManifest,
  type Table,
  textsOf,
} from '../powershell/manifest.js';
import { requiredVersion } from '../powershell/requires.js';
import { isAtLeast, releasedUpTo, toolsVersion, type Version } from '../powershell/versions.js';
import { isShipped, isTestFile, placesOf } from '../project/places.js';
import { readText } from '../project/sources.js';
import { findProject, type Project } from '../project/state.js';
import type { Source } from './script.js';

interface Surroundings {
  project?: Project;
  manifest?: Table;
}

export class Targets {
  private readonly byFolder = new Map<string, Surroundings>();

  constructor(
    private readonly given?: Version,
    private readonly project?: Project,
  ) {}

  private around(folder: string): Surroundings {
    const known = this.byFolder.get(folder);
    if (known) return known;
    const names = readableNames(folder);
    const isTop = dirname(folder) === folder || names.includes('.git');
    const above = isTop ? {} : this.around(dirname(folder));
    const manifests = names.filter((name) => /\.psd1$/i.test(name)).map((name) => readManifest(readText(folder, name)));
    const found = {
      project: this.project ?? (names.includes(STATE_FILE) ? findProject(folder) : above.project),
      manifest: manifests.find(isModuleManifest) ?? above.manifest,
    };
    this.byFolder.set(folder, found);
    return found;
  }

  of(path: string, text: string): Pick<Source, 'target' | 'claimsCore' | 'isInModule'> {
    const { project, manifest } = this.around(dirname(path));
    const required = requiredVersion(text);
    const own = required && releasedUpTo(required.number);
    const declared = project?.state.answers.target ?? declaredVersion(manifest);
    // Tests and build scripts are not what users run.
    const isTool = project ? !isShipped(placesOf(project.state), pathFrom(project.directory, path)) : isTestFile(path);
    const floor = declared && isTool ? toolsVersion(declared) : declared;
    // A file may ask for more, unless it is part of a module or library that a project loads as a whole.
    const mayRaise = isTool || !project || project.state.adopted;
    const target = this.given ?? (own && floor && mayRaise && isAtLeast(own, floor) ? own : floor) ?? own ?? '5.1';
    const editions = textsOf(entryOf(manifest, 'CompatiblePSEditions')?.value) ?? [];
    const claimsCore = isAtLeast(target, '6.0') || editions.some((edition) => /^core$/i.test(edition));
    const isInModule = manifest !== undefined || /\.psm1$/i.test(path);
    return { target, isInModule, claimsCore: claimsCore && !/^#Requires.*-PSEdition\W+Desktop/im.test(text) };
  }
}

function readableNames(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    // A folder above the user's may be closed to them.
    return [];
  }
}
