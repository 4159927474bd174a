import { basename, dirname, sep } from 'node:path';
import type { Listings } from '../folders.js';
import { codeOf, functionsOf } from '../powershell/scanner.js';

export const VERSION_WORDS =
  /\$(global:|script:)?(PSVersionTable|PSEdition|IsCoreCLR)\b|\$Host\.Version|variable:\W*Is(Windows|Linux|MacOS|CoreCLR)/i;
export const STOPS_ON_ERROR = /ErrorAction(Preference|['"]\])\s*=\s*\S*Stop/i;
const PLATFORM_WORDS = /\$Is(Linux|MacOS)\b/i;

const lowerMatches = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].map((match) => (match[1] ?? match[0]).toLowerCase());

/** What the other files of a run tell about each one. All names are in lower case. */
export class Neighbours {
  /** Functions and aliases, which may stand in for a command that an engine lacks. */
  readonly defined = new Set<string>();
  /** Variables that the code sets to a test of the version, and platform variables that it sets itself. */
  readonly versionVariables = new Set<string>();
  readonly versionFunctions = new Set<string>();
  /** Functions that give the script's folder only when called from outside any function. */
  readonly shims = new Set<string>();
  /** Functions that a manifest or Export-ModuleMember names. */
  readonly exported = new Set<string>();
  /** What code other than tests calls. Complete only after the last file. */
  readonly called = new Set<string>();
  /** The folders of modules that stop on every error. */
  readonly stoppingFolders: string[] = [];
  readonly listings: Listings = new Map();
  private readonly callers = new Map<string, string[]>();

  constructor(sources: { path: string; text: string }[]) {
    for (const { path, text } of sources) {
      const add = (set: Set<string>, names: string[]): void => {
        for (const name of names) set.add(name);
      };
      add(
        this.defined,
        lowerMatches(text, /^[ \t]*(?:function|filter|(?:Set|New)-Alias(?: +-Name)?) +['"]?(?:\w+:)?([\w-]+)/gim),
      );
      add(
        this.versionVariables,
        lowerMatches(text, /(?:\$(?:\w+:)?|Variable +(?:-Name +)?['"]?)(IsWindows)['"]? *(?:=|-Value|\$true)/gi),
      );
      for (const [, name = '', value = ''] of text.matchAll(/\$(?:\w+:)?(\w+)[ \t]*=([^\r\n]*\$[^\r\n]*)/g)) {
        if (VERSION_WORDS.test(value) || PLATFORM_WORDS.test(value)) this.versionVariables.add(name.toLowerCase());
      }
      for (const list of text.match(
        /(FunctionsToExport\s*=\s*@\([^)]*|(FunctionsToExport|Export-ModuleMember)(.*[,`]\s*\n)*.*)/gi,
      ) ?? []) {
        add(this.exported, lowerMatches(list, /\w+-\w+/g));
      }
      if (VERSION_WORDS.test(text) || /-Scope\W+1\b/i.test(text)) this.readFunctions(text);
      if (/\.psm1$/i.test(path) && STOPS_ON_ERROR.test(text)) this.stoppingFolders.push(dirname(path) + sep);
      if (/\.Tests\.ps1$/i.test(path)) continue;
      for (const name of new Set(lowerMatches(text, /[\\/'"]([\w.-]+\.ps1)\b/gi))) {
        if (name === basename(path).toLowerCase()) continue;
        if (this.callers.get(name)?.push(text) === undefined) this.callers.set(name, [text]);
      }
    }
  }

  private readFunctions(source: string): void {
    for (const { name, text } of functionsOf(source)) {
      const code = codeOf(text);
      if (VERSION_WORDS.test(code) && /^(Test|Get)-|^Is/i.test(name) && code.length < 600)
        this.versionFunctions.add(name.toLowerCase());
      const isShim =
        /MyInvocation\W+-Scope\W+1\b|-Scope\W+1\W+(-Name\W+)?MyInvocation/i.test(code) &&
        /MyCommand\W*(Path|Definition)/i.test(code);
      if (isShim && !/PSScriptRoot|PSCommandPath|ScriptName/i.test(code)) this.shims.add(name.toLowerCase());
    }
  }

  /** The texts of the files, other than tests, that name this one. They may prepare the ground for it. */
  callersOf(path: string): string[] {
    return this.callers.get(basename(path).toLowerCase()) ?? [];
  }
}
