// What the owner of a project does to it.
import { join } from 'node:path';
import { edit, exists, put, read, scratch } from './files.js';
import { commitAll, project, pwshFile } from './run.js';
import { ROOT } from './tools.js';

/** A line of PowerShell that stands for real work, and a way to count its runs. */
export function realWork() {
  const marker = join(scratch(), 'worked');
  return {
    line: `Add-Content -LiteralPath '${marker}' -Value x`,
    runs: () => (exists(marker) ? read(marker).trim().split('\n').length : 0),
  };
}

/** Replaces a script with the owner's own. `write` gets the generated regions, which are all that is kept. */
export function ownScript(folder, path, write) {
  const regions = read(folder, path).match(/^#region (\w+).*?^#endregion \1[^\n]*/gms);
  return put(folder, { [path]: `${write(regions.join('\n'))}\n` });
}

export const build = (folder, args, options) => pwshFile(join(folder, 'build.ps1'), args, options);

/** A project as a release of the given format wrote it, with its first commit unless that is not wanted. */
export async function released(shape, { format = 1, isCommitted = true } = {}) {
  const fixture = (name) => JSON.parse(read(ROOT, `test/fixtures/released/format-${format}/${name}.json`));
  // From format 3 the tools are alike in every project, and are stored once.
  const folder = put(scratch('demo'), { ...(format > 2 ? fixture('tools') : {}), ...fixture(shape) });
  return isCommitted ? commitAll(folder) : folder;
}

export const documented = (name, body = '', help = '', attributes = '') =>
  `function ${name} {\n<#\n.SYNOPSIS\nDoes a job.\n.EXAMPLE\n${name}\n${help}\n#>\n[CmdletBinding()]${attributes} param()\n${body}\n}\n`;

export const MANIFEST = 'src/Demo/Demo.psd1';
export const addKeys = (cwd, lines) => edit(cwd, MANIFEST, '@{\n', `@{\n${lines}\n`);

/** A project on the day after its sample was deleted. */
export const bareProject = (flags = []) => project([...flags, '--no-sample']);

/** A test file with one test, a.b, whose body starts on line 4. */
export const testFile = (body, tag = 'Own') =>
  `BeforeAll { . $PSScriptRoot/Import-Project.ps1 }\nDescribe a -Tag ${tag} {\nIt b {\n${body}\n} }\n`;
