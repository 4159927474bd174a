// Which PowerShell a file must run on: from the flag, the project, the manifest or #Requires, else 5.1.
import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathFrom } from '../folders.js';
import { STATE_FILE } from '../plan/paths.js';
import { declaredVersion, entryOf, readManifest, type Table, textsOf } from '../powershell/manifest.js';
import { requiredVersion } from '../powershell/requires.js';
import { isAtLeast, releasedUpTo, toolsVersion, type Version } from '../powershell/versions.js';
import { isShipped, isTestFile, placesOf } from '../project/places.js';
import { readText } from '../project/sources.js';
import { findProject, type Project } from '../project/state.js';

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
      manifest: manifests.find((table) => entryOf(table, 'ModuleVersion')) ?? above.manifest,
    };
    this.byFolder.set(folder, found);
    return found;
  }

  of(path: string, text: string): { target: Version; claimsCore: boolean } {
    const { project, manifest } = this.around(dirname(path));
    const required = requiredVersion(text);
    const own = required && releasedUpTo(required.number);
    const declared = project?.state.answers.target ?? declaredVersion(manifest);
    // Tests and build scripts are not what users run.
    const isTool = project ? !isShipped(placesOf(project.state), pathFrom(project.directory, path)) : isTestFile(path);
    const floor = declared && isTool ? toolsVersion(declared) : declared;
    // Those, and the scripts of an adopted folder, may each ask for more.
    const mayRaise = isTool || (project?.state.adopted && project.state.answers.kind === 'script');
    const target = this.given ?? (own && floor && mayRaise && isAtLeast(own, floor) ? own : floor) ?? own ?? '5.1';
    const editions = textsOf(entryOf(manifest, 'CompatiblePSEditions')?.value) ?? [];
    const claimsCore = isAtLeast(target, '6.0') || editions.some((edition) => /^core$/i.test(edition));
    return { target, claimsCore: claimsCore && !/^#Requires.*-PSEdition\W+Desktop/im.test(text) };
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
