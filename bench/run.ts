// Measures the packed and installed package. docs/performance.md explains each row.
// `npm run bench -- linting starting` runs only those groups.
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../scripts/bundle.js';
import { adopting } from './adopting.js';
import { creating, growing, installedMegabytes } from './creating.js';
import { linting } from './linting.js';
import { output } from './measure.js';
import { cli, inPwsh, node, pwsh, work } from './setup.js';
import { starting, testing, testingAtScale, testingOneFile } from './testing.js';
import { watching, watchingForLong } from './watching.js';

function helpers(): void {
  node([cli, 'add', 'helpers', '--yes']);
  const script = join(ROOT, 'bench/helper-calls.ps1');
  console.log(`\n${output(pwsh, ['-NoProfile', '-File', script, join(work, 'Helpers.ps1')], work)}`);
}

const GROUPS = {
  creating,
  watching,
  watchingForLong,
  testingOneFile,
  testing,
  testingAtScale,
  starting,
  linting,
  growing,
  adopting,
  helpers,
};
const wanted = process.argv.slice(2);

const version = inPwsh('"$($PSVersionTable.PSVersion)"');
console.log(
  `${cpus().length} cores (${cpus()[0]?.model}), ${process.platform}, Node ${process.version}, pwsh ${version}`,
);
console.log(`Installed size with dependencies: ${installedMegabytes().toFixed(2)} MB\n`);
console.log('| Measure | Ratio | Medians |\n| --- | --- | --- |');
for (const [name, group] of Object.entries(GROUPS)) if (wanted.length === 0 || wanted.includes(name)) await group();
