using namespace System.Management.Automation

# Runs the checks that a request from src/verify/request.ts describes, on Windows PowerShell 5.1 or pwsh.
# The project's commands and global variables share this session, hence the prefixed names and the local $Request.
param([string] $RequestPath, [string] $TextsPath, [string] $TreesPath)

function Send-VerifierEvent([hashtable] $Data) {
    [IO.File]::AppendAllText($Request.events, (ConvertTo-Json $Data -Depth 4 -Compress) + "`n")
}

# Reports a check, and tells whether it passed. A problem is a hashtable or an error record.
function Complete-VerifierCheck([string] $Name, [object[]] $Problem, [string[]] $Note = @()) {
    $problems = @(foreach ($item in $Problem) {
            if ($item -is [ErrorRecord]) { ConvertTo-VerifierProblem $item @{ file = $Request.entry } }
            elseif ($item) { $item }
        })
    Send-VerifierEvent @{ check = $Name; problems = $problems; notes = $Note }
    -not $problems
}

# The place is the innermost one in the project, not where Pester or this script noticed the error.
function ConvertTo-VerifierProblem([ErrorRecord] $Record, [hashtable] $Fallback, [string] $Prefix) {
    $cause = $Record.Exception.GetBaseException()
    $places = @(
        if ($cause -is [ParseException]) {
            $cause.Errors.Extent | ForEach-Object { @{ file = $_.File; line = $_.StartLineNumber } }
        }
        foreach ($frame in [regex]::Matches("$($Record.ScriptStackTrace)", '(?m), (.+?)\s?: \w+ (\d+)\r?$')) {
            @{ file = $frame.Groups[1].Value; line = [int] $frame.Groups[2].Value }
        }
        @{ file = $Record.InvocationInfo.ScriptName; line = $Record.InvocationInfo.ScriptLineNumber }
    ).Where({
            $folder = "$($_.file)" -replace '[^\\/]*$'
            $Request.root, $Request.workspace | Where-Object { $folder.StartsWith($_ + [IO.Path]::DirectorySeparatorChar) }
        })
    (@($places) + $Fallback)[0] + @{ message = "$Prefix$Record" }
}

# Gives the errors, thrown or written, that a block causes. What a native tool prints is none.
function Get-VerifierError([scriptblock] $Code) {
    try {
        & $Code 2>&1 |
            Where-Object { $_ -is [ErrorRecord] -and $_.FullyQualifiedErrorId -notlike 'NativeCommandError*' }
    }
    catch { $_ }
}

# The version floor passes over the 3.4 that ships with Windows.
function Import-VerifierPester {
    try { Import-Module Pester -MinimumVersion 5.0 -PassThru -Global -ErrorAction Stop } catch { $null }
}

function Import-VerifierCachedPester {
    $env:PSModulePath = $Request.cachedModules + [IO.Path]::PathSeparator + $env:PSModulePath
    $cached = Import-VerifierPester
    if ($cached) { Send-VerifierEvent @{ modulePath = $Request.cachedModules }; $cached }
}

function Invoke-VerifierTest {
    if (-not $Request.tests) {
        return Complete-VerifierCheck pester @{ message = 'There is no *.Tests.ps1 file, in the tests folder or beside the source.' }
    }
    # The tests share the import of the load check, unless they run in a copy.
    $env:TEST_SHARE_IMPORT = 'true'
    if ($Request.isModule -and $Request.workspace -ne $Request.root) { Get-Module $Request.moduleName | Remove-Module -Force }
    Set-Location -LiteralPath $Request.workspace
    $result = Invoke-Pester -Path ($Request.tests -replace '[][]', '`$0') -PassThru -Output None
    $counts = @{ passed = $result.PassedCount; failed = $result.FailedCount; skipped = $result.SkippedCount }
    Send-VerifierEvent @{ tests = $counts }

    $problems = @(
        foreach ($container in $result.FailedContainers) {
            $container.ErrorRecord | ForEach-Object { ConvertTo-VerifierProblem $_ @{ file = "$($container.Item)" } }
        }
        foreach ($item in @($result.FailedBlocks) + @($result.Failed)) {
            $where = @{ file = $item.ScriptBlock.File; line = $item.ScriptBlock.StartPosition.StartLine }
            $item.ErrorRecord | ForEach-Object { ConvertTo-VerifierProblem $_ $where -Prefix "$($item.ExpandedPath): " }
        }
    )
    if (-not $problems -and ($result.Result -ne 'Passed' -or -not $result.PassedCount)) {
        $problems = @{ message = 'Pester passed no test.' }
    }
    $skips = @(foreach ($test in $result.Skipped | Where-Object { "$($_.ErrorRecord)" -match 'because' }) {
            "Skipped '$($test.ExpandedPath)', $("$($test.ErrorRecord)" -replace '^.*?(?=because)')."
        })
    Complete-VerifierCheck pester $problems $skips
}

function Invoke-VerifierCheck([psmoduleinfo] $InstalledPester) {
    $version = $PSVersionTable.PSVersion
    Send-VerifierEvent @{ engine = "$version" }
    if ([version] "$($version.Major).$($version.Minor)" -lt $Request.oldestEngine) {
        return Send-VerifierEvent @{ missing = 'engine' }
    }

    $pester = if ($InstalledPester) { $InstalledPester } else { Import-VerifierCachedPester }
    if ($Request.joinModule) { & $Request.joinModule $Request.entry }
    if (-not $Request.manifest) { Send-VerifierEvent @{ check = 'manifest'; isAbsent = $true } }
    else {
        # Off Windows it rejects an assembly that is given by name. The load finds one that is really missing.
        $problems = @(Get-VerifierError { Test-ModuleManifest $Request.manifest -ErrorAction Continue })
        $null = Complete-VerifierCheck manifest ($problems -notmatch 'RequiredAssemblies')
    }

    $isLoaded = $true
    if (-not $Request.hasLoad) { Send-VerifierEvent @{ check = 'load'; isAbsent = $true } }
    else { $isLoaded = Complete-VerifierCheck load (Get-VerifierError { & "$PSScriptRoot/load.ps1" $Request }) }

    # A module that only wrote an error is there all the same.
    $canAsk = $isLoaded -or ($Request.isModule -and (Get-Module $Request.moduleName))
    $answers = if ($canAsk) { try { & "$PSScriptRoot/helpers.ps1" $Request } catch { $_ } }
    if (-not $canAsk) { Send-VerifierEvent @{ check = 'helpers'; reason = 'The helpers need the code to load.' } }
    elseif ($answers -is [string]) { Send-VerifierEvent @{ check = 'helpers'; isAbsent = $true } }
    else { $null = Complete-VerifierCheck helpers $answers }

    if (-not $pester) {
        return Send-VerifierEvent @{ check = 'pester'; missing = 'pester'; reason = 'Pester 5 or later is not installed.' }
    }
    Send-VerifierEvent @{ pester = "$($pester.Version)" }
    $null = Invoke-VerifierTest
}

& {
    # Without the try, PowerShell would go on after an error in a check, and call that check passed.
    try {
        # While Pester loads, a second thread parses the files, reads the request and loads what writes JSON.
        $reader = [powershell]::Create().AddScript({
                param([string] $Parser, [string] $Texts, [string] $Trees, [string] $Path)
                if ($Texts) { & $Parser $Texts $Trees }
                $null = ConvertTo-Json @{ list = @(1) }
                [IO.File]::ReadAllText($Path) | ConvertFrom-Json
            }).AddParameters(@("$PSScriptRoot/parse.ps1", $TextsPath, $TreesPath, $RequestPath))
        $reading = $reader.BeginInvoke()
        $pester = Import-VerifierPester
        $Request = $reader.EndInvoke($reading)[0]
        Invoke-VerifierCheck $pester
        Send-VerifierEvent @{ finished = $true }
    }
    catch { [Console]::Error.WriteLine("$_") }
}
