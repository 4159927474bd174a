#Requires -Version 5.1

<#
.SYNOPSIS
    Tests, analyses, builds, documents and publishes the project, from any folder.
.DESCRIPTION
    This file is yours. Settings go into project.psd1, and the work is done by the module in tools/ProjectTasks.
.EXAMPLE
    ./build.ps1 -Path tests/Get-Thing.Tests.ps1
.EXAMPLE
    ./build.ps1 -Task Clean, Build
#>
[CmdletBinding(SupportsShouldProcess)]
[Diagnostics.CodeAnalysis.SuppressMessage('PSReviewUnusedParameter', '', Justification = 'The tasks use them.')]
param(
    # One or more of the tasks below.
    [ArgumentCompleter({ 'Test', 'Analyze', 'Build', 'Docs', 'Publish', 'Clean' -like "$($args[2])*" })]
    [string[]] $Task = 'Test',
    # First installs the modules that the task needs, for the current user.
    [switch] $Bootstrap,
    # Where -Bootstrap gets those that the project's feed lacks.
    [string] $BootstrapRepository = 'PSGallery',
    # Test and Publish take the existing build as it stands.
    [switch] $Built,
    # Where Publish sends the package, if not to the project's feed. The key comes from $env:PUBLISH_API_KEY.
    [string] $Repository,
    # Runs only these test files or folders.
    [string[]] $Path,
    # Runs only the tests with these tags.
    [string[]] $Tag,
    # Leaves out the tests with these tags.
    [string[]] $ExcludeTag,
    # Runs the tests again after each save, until Ctrl+C.
    [switch] $Watch
)

$ErrorActionPreference = 'Stop'

$tasks = [ordered] @{
    Test = { Invoke-TestTask -Path $Path -Tag $Tag -ExcludeTag $ExcludeTag -Built:$Built -Watch:$Watch }
    Analyze = { Invoke-AnalyzeTask }
    Build = { Invoke-BuildTask }
    Docs = { Invoke-DocsTask }
    Publish = {
        Invoke-PublishTask -Repository $Repository -Built:$Built -WhatIf:$WhatIfPreference
    }
    Clean = { Invoke-CleanTask }
    # A task of your own is one more line:
    # Zip = { Invoke-BuildTask; Compress-Archive "$PSScriptRoot/dist/*" "$PSScriptRoot/dist/all.zip" }
}

# Before 7.0, only a relative path is taken literally if a folder above it has brackets in its name.
Push-Location -LiteralPath $PSScriptRoot
try { $runner = Get-Command './tools/ProjectTasks/Invoke-Task.ps1' } finally { Pop-Location }
. $runner -Task $Task -Tasks $tasks -Bootstrap:$Bootstrap -BootstrapRepository $BootstrapRepository
