// A company's feed, a stock Windows PowerShell, and a repository with habits of its own.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { edit, exists, put, read, scratch } from '../support/files.js';
import { startNuGetServer } from '../support/nuget-server.js';
import { addKeys, bareProject, build, testFile } from '../support/owner.js';
import { expectStop, newMachine, offer, publish, withOneTest } from '../support/releasing.js';
import { cli, commitAll, json, pwsh, shape, succeed } from '../support/run.js';
import { isWindows, PESTER } from '../support/tools.js';
import { problems } from '../support/verification.js';

test('the tasks start the engine in the way that it was started, which a dotnet tool needs on macOS and Arm', async () => {
  const cwd = put(await bareProject(), {
    'tests/Engine.Tests.ps1': testFile('(Get-Process -Id $PID).Path | Should -Be $env:STARTER'),
  });
  const code = '$env:STARTER = (Get-Process -Id $PID).Path; $null = & "$($In.cwd)/build.ps1" -Tag Own; $true';
  expect(await pwsh(code, { cwd })).toEqual([true]);
});

test("a built script's info has CRLF, and Publish takes a second script for what it is", async () => {
  const feed = scratch();
  const cwd = withOneTest(await bareProject(shape('script')));
  await succeed(cli(['add', 'script', 'Other'], { cwd }));
  const send = () => publish(cwd, newMachine({ Local: feed }), '-Repository', 'Local');
  const { all } = await succeed(send());
  expect(all).toContain('Published separately, with -Script: src/Other.ps1');
  expect(all).not.toContain('WARNING');
  expect(read(cwd, 'dist/Demo.ps1')).toMatch(/^#![^\r]*\n<#PSScriptInfo(\r\n[^\r\n]+)+?\r\n#>\n[^\r]*$/);
  expectStop(await send(), /Raise the version in src\/Demo\.ps1/);
});

test.each([5, 6])(
  'on Pester %d, a test that calls exit is named, and so is a file that a tag lets in',
  async (major) => {
    const cwd = put(await bareProject(), {
      'tests/Exit.Tests.ps1': testFile('& { exit 3 }'),
      'tests/Live/Server.Tests.ps1': 'Describe a { It b { } }',
      'project.psd1': "@{ Pester = @{ Run = @{ ExcludePath = 'tests/Live' } } }",
    });
    const env = { PSModulePath: PESTER[major].modules };
    expect((await build(cwd, ['-Tag', 'Own'], { env })).stderr).toMatch(
      /Exit\.Tests\.ps1:3: a\.b: .*exit in the code/s,
    );
    expect((await succeed(build(cwd, ['-Tag', 'Live'], { env }))).stdout).toMatch(/\[\+] \S*Live.Server\.Tests\.ps1/);
  },
);

// Only Unix lets a test keep its repositories and installed modules to itself.
describe.skipIf(isWindows)('a feed', () => {
  const modulesOf = ({ HOME }) => join(HOME, 'powershell/Modules');
  async function needing(requirement, feed) {
    const cwd = await bareProject(['--feed', feed]);
    addKeys(cwd, `RequiredModules = @(${requirement})`);
    return cwd;
  }
  const bootstrap = (cwd, env) => build(cwd, ['-Task', 'Docs', '-Bootstrap'], { env });

  async function zipped(feed, files) {
    const code = '[IO.Compression.ZipFile]::CreateFromDirectory($In.folder, $In.path)';
    await pwsh(code, { folder: put(scratch(), files), path: join(feed, 'Sugar.1.0.0.nupkg') });
    return feed;
  }

  test('gives exactly the pinned version, though a longer one starts with it', async () => {
    const feed = `${(await startNuGetServer()).origin}/v3/index.json`;
    for (const versions of [['1.0.1', '1.0.10'], ['1.0.100']])
      await offer(
        feed,
        versions.map((version) => ['Sugar', version]),
      );
    const env = newMachine();
    await succeed(bootstrap(await needing("@{ ModuleName = 'Sugar'; RequiredVersion = '1.0.1' }", feed), env));
    expect(readdirSync(join(modulesOf(env), 'Sugar'))).toEqual(['1.0.1']);
  });

  test("may serve NuGet's shape of a module, which replaces a folder without a manifest", async () => {
    const feed = await zipped(scratch(), { 'tools/Sugar.psd1': "@{ ModuleVersion = '1.0.0' }" });
    const env = newMachine();
    put(modulesOf(env), { 'Sugar/1.0.0/tools/leftover.txt': '' });
    await succeed(bootstrap(await needing("'Sugar'", feed), env));
    expect(readdirSync(join(modulesOf(env), 'Sugar/1.0.0'))).toEqual(['Sugar.psd1']);
  });

  test('whose package is no module installs nothing, and says so', async () => {
    const env = newMachine();
    const cwd = await needing("'Sugar'", await zipped(scratch(), { 'lib/Sugar.dll': '' }));
    expectStop(await bootstrap(cwd, env), /no Sugar\.psd1/);
    expect(exists(modulesOf(env), 'Sugar')).toBe(false);
  });

  test('that refuses an API key takes a user and a token', async () => {
    const server = await startNuGetServer({ password: 'token', refusesKey: true });
    const cwd = withOneTest(await bareProject(['--feed', `${server.origin}/v3/index.json`]));
    expectStop(await publish(cwd, { ...newMachine(), PUBLISH_API_KEY: 'token' }), /set only FEED_USER and FEED_TOKEN/);
    await succeed(publish(cwd, { ...newMachine(), FEED_USER: 'me', FEED_TOKEN: 'token' }));
    expect(server.titles()).toEqual(['Demo 0.1.0']);
  });
});

describe('an adopted module', () => {
  async function adopted(files, more = '', flags = []) {
    const manifest = `@{ RootModule = 'Tea.psm1'; ModuleVersion = '1.0.0'; ${more} }`;
    const cwd = await commitAll(put(scratch(), { 'Tea/Tea.psd1': manifest, ...files }));
    await succeed(cli(['--adopt', ...flags], { cwd }));
    return cwd;
  }

  test('that declares too old a version is told where, and passes once that is raised', async () => {
    const cwd = await adopted({ 'Tea/Tea.psm1': '[Text.StringBuilder]::new()' }, "PowerShellVersion = '3.0'");
    const [{ message }] = problems(await json(['verify', cwd]), 'compatibility');
    expect(message).toMatch(/PowerShellVersion in Tea\/Tea\.psd1.*--write-baseline/);
    edit(cwd, 'Tea/Tea.psd1', '3.0', '5.1');
    await succeed(cli(['verify', cwd]));
  });

  test.skipIf(process.platform !== 'linux').each([
    ['Private/tools.ps1', /spelt Tea\/Private\/Tools\.ps1/],
    ['bin/Made.ps1', /git ignores Tea\/bin\/Made\.ps1.*your own build/],
  ])('that lacks %s gets the error once, with the next step', async (path, advice) => {
    const loader = `$ErrorActionPreference = 'Stop'\n. "$PSScriptRoot/${path}"`;
    const cwd = await adopted({ 'Tea/Tea.psm1': loader, 'Tea/Private/Tools.ps1': '', '.gitignore': 'bin/' });
    const { stdout } = await cli(['verify', cwd]);
    expect([stdout, stdout.match(/is not recognized/g).length]).toEqual([expect.stringMatching(advice), 1]);
  });
});
