export const RELEASED = [
  ...['2.0', '3.0', '4.0', '5.0', '5.1', '6.0', '6.1', '6.2'],
  ...['7.0', '7.1', '7.2', '7.3', '7.4', '7.5', '7.6', '7.7'],
] as const;

export type Version = (typeof RELEASED)[number];

/**
 * What each version was the first to have. Templates ask with `(has "…")`, and the compatibility check looks up
 * the same spellings (see verify/scripts/compatibility.ps1). Syntax fails on an older engine even when unused.
 * Library features fail only when run, so code may guard them with a version check.
 */
const INTRODUCED: Partial<Record<Version, { syntax?: string[]; library?: string[] }>> = {
  '3.0': {
    syntax: [
      ...['-in', '-notin', '-cin', '-cnotin', '-iin', '-inotin', '-shl', '-shr', '$using:', '3>', '4>', '5>', '*>'],
      ...['[ordered]', '[pscustomobject]', 'attribute argument without a value'],
      ...['RootModule =', 'HelpInfoURI =', 'DefaultCommandPrefix ='],
    ],
    library: [
      ...['$PSScriptRoot', '$PSCommandPath', '$PSItem', '.PSScriptRoot', '.PSCommandPath', '.IsNullOrWhiteSpace'],
      ...['-ErrorAction Ignore', 'Get-ChildItem -File', 'Get-ChildItem -Directory', 'Get-Content -Raw'],
      ...[
        'Get-Content -Tail',
        'Out-File -LiteralPath',
        'Where-Object without a block',
        'ForEach-Object without a block',
      ],
      ...['ConvertFrom-Json', 'ConvertTo-Json', 'Invoke-RestMethod', 'Invoke-WebRequest', 'Unblock-File'],
    ],
  },
  '4.0': { library: ['.Where()', '.ForEach()', 'Get-FileHash'] },
  '5.0': {
    syntax: ['class', 'using', '6>', 'DscResourcesToExport ='],
    library: [
      ...['symbolic links', '::new()', 'Get-ChildItem -Depth', 'Set-Content -NoNewline', 'Write-Information'],
      ...['New-Guid', 'New-TemporaryFile', 'Compress-Archive', 'Expand-Archive', 'Get-Clipboard', 'Set-Clipboard'],
    ],
  },
  '5.1': { syntax: ['CompatiblePSEditions ='], library: ['$PSEdition', 'Import-PowerShellDataFile'] },
  '6.0': {
    syntax: ['background &', '`u{} or `e escape'],
    library: [
      ...['text without a byte-order mark', '$IsWindows', '$IsLinux', '$IsMacOS', '.GetRelativePath'],
      ...['.IsPathFullyQualified', 'Join-Path with three parts', 'Join-Path -AdditionalChildPath'],
      ...['Split-Path -LeafBase', 'Split-Path -Extension', 'ConvertFrom-Json -AsHashtable', 'Sort-Object -Top'],
      ...['Get-Content -AsByteStream', 'Set-Content -AsByteStream', 'Get-Uptime', 'Remove-Alias'],
    ],
  },
  '6.1': { library: ['Test-Json', 'ConvertFrom-Markdown'] },
  '6.2': { library: ['Join-String'] },
  '7.0': {
    syntax: ['&&', '||', '? :', '??', '??='],
    library: ['ForEach-Object -Parallel', 'Get-Error', 'Target as a string'],
  },
  '7.1': { syntax: ['?.', '?[]'] },
  '7.2': { library: ['$PSStyle', '.LinkTarget', '.ResolveLinkTarget'] },
  '7.3': { syntax: ['clean {}'], library: ['.ResolvedTarget', '.CreateTempSubdirectory'] },
  '7.4': { library: ['Publish-PSResource', 'Install-PSResource', 'Set-Location -LiteralPath -'] },
  '7.5': { library: ['ConvertTo-CliXml', 'ConvertFrom-CliXml', 'ConvertFrom-Json -DateKind'] },
};

export interface Feature {
  name: string;
  since: Version;
  isSyntax: boolean;
}

const FEATURES: Feature[] = RELEASED.flatMap((since) => [
  ...(INTRODUCED[since]?.syntax ?? []).map((name) => ({ name, since, isSyntax: true })),
  ...(INTRODUCED[since]?.library ?? []).map((name) => ({ name, since, isSyntax: false })),
]);

export function isAtLeast(version: Version, oldest: Version): boolean {
  return RELEASED.indexOf(version) >= RELEASED.indexOf(oldest);
}

export function has(target: Version, name: string): boolean {
  const feature = FEATURES.find((candidate) => candidate.name === name);
  if (!feature) throw new Error(`The version table has no feature named "${name}".`);
  return isAtLeast(target, feature.since);
}

export function featuresMissingFrom(target: Version): Feature[] {
  return FEATURES.filter(({ since }) => !isAtLeast(target, since));
}

export function includesWindowsPowerShell(target: Version): boolean {
  return !isAtLeast(target, '6.0');
}

/** The version that tests and build scripts need. */
export function toolsVersion(target: Version): Version {
  return isAtLeast(target, '5.1') ? target : '5.1';
}

/** Pester 5 runs on every engine from 5.1. Pester 6 leaves out 6.0 to 7.3. */
export const PINNED_MODULES = { pester: '5.9.1', analyzer: '1.24.0', resourceGet: '1.1.1' } as const;
