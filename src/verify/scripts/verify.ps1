using namespace System.Management.Automation

# Runs the checks that a request from attempt.ts describes, on Windows PowerShell 5.1 or pwsh.
# The project's commands and global variables share this session, hence the prefixed names and the local $Request.
param([string] $RequestPath)

function Send-VerifierEvent([hashtable] $Data) {
    [IO.File]::AppendAllText($Request.events, (ConvertTo-Json $Data -Depth 4 -Compress) + "`n")
}

# Reports a check, and tells whether it passed. A problem is a hashtable or an error record.
function Complete-VerifierCheck([string] $Name, [object[]] $Problem) {
    $problems = @(foreach ($item in $Problem) {
            if ($item -is [ErrorRecord]) { ConvertTo-VerifierProblem $item @{ file = $Request.entry } }
            elseif ($item) { $item }
        })
    Send-VerifierEvent @{ check = $Name; problems = $problems }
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
    ).Where({ "$($_.file)".StartsWith($Request.root + [IO.Path]::DirectorySeparatorChar) })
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

function Test-VerifierManifest([IO.FileInfo] $File) {
    # Test-ModuleManifest fails under a folder with brackets in its name.
    if ($File.FullName -match '[][]') {
        Copy-Item -LiteralPath $File.DirectoryName -Destination . -Recurse
        $File = Convert-Path "$($File.BaseName)/$($File.Name)"
    }
    Test-ModuleManifest $File.FullName
}

function Import-VerifierPester {
    # The version floor passes over the 3.4 that ships with Windows.
    try { Import-Module Pester -MinimumVersion 5.0 -PassThru -Global -ErrorAction Stop }
    catch {
        $env:PSModulePath = $Request.cachedModules + [IO.Path]::PathSeparator + $env:PSModulePath
        $cached = Import-Module Pester -MinimumVersion 5.0 -PassThru -Global -ErrorAction SilentlyContinue
        if ($cached) { Send-VerifierEvent @{ modulePath = $Request.cachedModules }; $cached }
    }
}

function Invoke-VerifierTest {
    # Pester takes brackets in a path for a wildcard. A drive and relative paths hide them.
    $drive = if ($Request.root -match '[][]') { New-PSDrive VerifyRoot FileSystem $Request.root -Scope Global }
    Set-Location -LiteralPath $(if ($drive) { 'VerifyRoot:' } else { $Request.root })
    $files = @($Request.files -like 'tests/*.Tests.ps1')
    if (-not $files) { return @{ message = 'There is no *.Tests.ps1 file in the tests folder.' } }
    $result = Invoke-Pester -Path $files -PassThru -Output None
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
    if ($problems) { $problems }
    elseif ($result.Result -ne 'Passed' -or -not $result.PassedCount) { @{ message = 'Pester passed no test.' } }
}

function Invoke-VerifierCheck {
    $version = $PSVersionTable.PSVersion
    Send-VerifierEvent @{ engine = "$version" }
    if ([version] "$($version.Major).$($version.Minor)" -lt $Request.oldestEngine) {
        return Send-VerifierEvent @{ missing = 'engine' }
    }

    # The static checks run on a second thread while Pester loads.
    $reader = [powershell]::Create().AddCommand((Join-Path $PSScriptRoot static.ps1)).AddArgument($Request)
    $reading = $reader.BeginInvoke()
    $pester = Import-VerifierPester
    $static = $reader.EndInvoke($reading)[0]
    if (-not (Complete-VerifierCheck parse $static.parse)) { return }
    $null = Complete-VerifierCheck compatibility $static.compatibility

    if ($Request.entry -like '*.psd1') {
        $testing = Get-VerifierError { Test-VerifierManifest $Request.entry }
        if (-not (Complete-VerifierCheck manifest $testing)) { return }
    }
    $loading = Get-VerifierError { & (Join-Path $PSScriptRoot load.ps1) $Request.entry }
    if (-not (Complete-VerifierCheck load $loading)) { return }
    $null = Complete-VerifierCheck helpers $(try { & (Join-Path $PSScriptRoot helpers.ps1) $Request } catch { $_ })

    if (-not $pester) { return Send-VerifierEvent @{ missing = 'pester' } }
    Send-VerifierEvent @{ pester = "$($pester.Version)" }
    $null = Complete-VerifierCheck pester (Invoke-VerifierTest)
}

& {
    $Request = [IO.File]::ReadAllText($RequestPath) | ConvertFrom-Json
    # Without the try, PowerShell would go on after an error in a check, and call that check passed.
    try {
        Invoke-VerifierCheck
        Send-VerifierEvent @{ finished = $true }
    }
    catch { [Console]::Error.WriteLine("$_") }
}
