import type { Check, FileAction, LintResult, Result, Verification } from '../types.js';
import { colorsFor } from './colors.js';

const colors = colorsFor(process.stdout);

interface Folder {
  children: Map<string, Folder>;
  action?: FileAction;
}

function branches({ children }: Folder, indent: string): string[] {
  const entries = [...children].sort(
    ([a, left], [b, right]) => Number(!right.action) - Number(!left.action) || (a < b ? -1 : 1),
  );
  return entries.flatMap(([name, child], index) => {
    const isLast = index === entries.length - 1;
    const paint = child.action === 'conflict' ? colors.red : colors.yellow;
    const note = child.action && child.action !== 'create' ? paint(`  (${child.action})`) : '';
    return [
      `${indent}${isLast ? '└─' : '├─'} ${name}${child.action ? note : '/'}`,
      ...branches(child, indent + (isLast ? '   ' : '│  ')),
    ];
  });
}

export function fileTree({ directory, files, dryRun }: Result): string[] {
  const root: Folder = { children: new Map() };
  for (const { path, action } of files) {
    let node = root;
    for (const name of path.split('/')) {
      const child = node.children.get(name) ?? { children: new Map() };
      node.children.set(name, child);
      node = child;
    }
    node.action = action;
  }
  if (files.length === 0) return [];
  return [colors.bold(directory) + (dryRun ? '  (nothing was written)' : ''), ...branches(root, '')];
}

function checkLines({ name, status, problems = [], notes = [] }: Check, { tests, pester }: Verification): string[] {
  const paint = { passed: colors.green, failed: colors.red, skipped: colors.yellow }[status];
  const counts = `: ${tests.passed} passed, ${tests.failed} failed, ${tests.skipped} skipped (Pester ${pester})`;
  return [
    `  ${paint(status.padEnd(7))}  ${name}${name === 'pester' && pester ? counts : ''}`,
    ...problems.map(({ file, line, message }) => {
      const place = [file, line].filter(Boolean).join(':');
      return `${place ? `${place}: ` : ''}${message.trim()}`.replace(/^/gm, ' '.repeat(11));
    }),
    ...notes.map((note) => ' '.repeat(11) + colors.dim(note)),
  ];
}

export function verificationReport(verification: Verification): string[] {
  const { engine, enginePath, checks, windowsPowerShell } = verification;
  const reasons = [...new Set(checks.flatMap(({ reason }) => reason ?? []))];
  if (checks.every(({ status }) => status === 'skipped'))
    return [`${colors.yellow('Verification was skipped.')} ${reasons.join(' ')}`];
  return [
    colors.bold(`Checks under ${engine ? `PowerShell ${engine}` : enginePath}`),
    ...checks.flatMap((check) => checkLines(check, verification)),
    ...reasons.map((reason) => `  ${reason}`),
    ...(windowsPowerShell ? verificationReport(windowsPowerShell) : []),
  ];
}

export function findingLines({ findings, checked, files, dryRun }: LintResult): string[][] {
  const fixable = findings.filter((finding) => finding.fixable).length;
  const fixed = files.length > 0 && !dryRun ? [`Fixed ${files.map(({ path }) => path).join(', ')}.`] : [];
  return [
    findings.map(
      ({ file, line, column, message, rule }) => `${file}:${line}:${column}: ${message} ${colors.dim(`[${rule}]`)}`,
    ),
    [...fixed, `${findings.length} finding(s) in ${checked} file(s).${fixable > 0 ? ` --fix mends ${fixable}.` : ''}`],
  ];
}

export function titled(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [colors.bold(title), ...lines.map((line) => `  ${line}`)] : [];
}

export function commandList(title: string, commands: string[]): string[] {
  return titled(title, commands.map(colors.cyan));
}

export function printSections(sections: string[][]): void {
  const shown = sections.filter((lines) => lines.length > 0).map((lines) => `${lines.join('\n')}\n`);
  process.stdout.write(shown.join('\n'));
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

export function printProblem(label: 'Error' | 'Warning', message: string): void {
  const { red, yellow } = colorsFor(process.stderr);
  process.stderr.write(`${(label === 'Error' ? red : yellow)(`${label}:`)} ${message}\n`);
}
