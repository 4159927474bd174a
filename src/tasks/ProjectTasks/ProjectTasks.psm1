# The tasks behind build.ps1. "create-powershell update" replaces this folder whole, so put your own tasks into
# build.ps1, and your settings into project.psd1.

# The tasks behave alike in every caller's session.
Set-StrictMode -Off
$ErrorActionPreference = 'Stop'
$WhatIfPreference = $false
$ConfirmPreference = 'High'

$script:ToolsFolder = $PSScriptRoot

foreach ($folder in [IO.Directory]::GetDirectories($PSScriptRoot)) {
    foreach ($file in [IO.Directory]::GetFiles($folder, '*.ps1')) { . $file }
}
Remove-Variable -Name folder, file

# Tests that an earlier create-powershell wrote call Get-ScriptLibrary through this variable.
Set-Variable -Name GetLibraryCode -Value Get-ScriptLibrary

# build.ps1 imports this file and not the manifest, which cannot be imported safely under a folder with brackets.
Export-ModuleMember -Variable GetLibraryCode -Function @(
    'Find-SyntaxError'
    'Get-HelpProblem'
    'Get-LibraryFunction'
    'Get-ManifestProblem'
    'Get-ScriptLibrary'
    'Get-UndefinedExport'
    'Get-UndocumentedFunction'
    'Get-UnexportedAlias'
    'Get-UnexportedFunction'
    'Install-TaskDependency'
    'Invoke-AnalyzeTask'
    'Invoke-BuildTask'
    'Invoke-CleanTask'
    'Invoke-DocsTask'
    'Invoke-PublishTask'
    'Invoke-TestTask'
    'Resolve-TaskName'
)
