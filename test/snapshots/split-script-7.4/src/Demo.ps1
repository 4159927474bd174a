#!/usr/bin/env pwsh
<#PSScriptInfo
.VERSION 0.1.0
.GUID 00000000-0000-4000-8000-000000000000
.AUTHOR Test Author
.TAGS PSEdition_Core
.LICENSEURI https://spdx.org/licenses/MIT.html
#>

#Requires -Version 7.4

<#
.SYNOPSIS
Shows where Demo lives. Replace this with what the script does.
.DESCRIPTION
Demo is a PowerShell script.
.EXAMPLE
./Demo.ps1
#>
[CmdletBinding()]
[Diagnostics.CodeAnalysis.SuppressMessageAttribute('PSReviewUnusedParameter', '', Justification = 'Used in $main')]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The script's work. The last line runs it, once the library has loaded.
# For pipeline input, put that line into a process block, and the rest into a begin block.
$main = {
    # To default a parameter to a file beside the script, do it here. param() runs before the helpers exist.
    # if (-not $SettingsPath) { $SettingsPath = Join-Path (Get-ScriptDirectory) settings.json }
    "Demo lives in $(Get-ScriptDirectory)"
}

#region Library: loads Demo.Library.ps1 from beside the real script. The Build task puts its code here.
. (& {
        trap { throw "This code is not in a script file that has Demo.Library.ps1 beside it. $_" }
        Set-StrictMode -Off
        # A selection in an editor has no path, and nor has a shebang script whose name lacks .ps1.
        $path = if ($PSCommandPath) { $PSCommandPath }
        elseif ($psEditor) { $psEditor.GetEditorContext().CurrentFile.Path }
        else { ([Environment]::GetCommandLineArgs() -notlike '-*')[1] }
        while (($file = Get-Item -LiteralPath $path -Force -ErrorAction Stop).LinkType -eq 'SymbolicLink') {
            $path = if ($env:OS -ne 'Windows_NT') { readlink -f $file.FullName }
            else { [IO.Path]::Combine($file.DirectoryName, $file.Target) }
        }
        Convert-Path -LiteralPath (Join-Path $file.DirectoryName 'Demo.Library.ps1') -ErrorAction Stop
    })
#endregion Library

# Unlike "& $main", this keeps the script's own $PSBoundParameters.
Invoke-Command -ScriptBlock $main -NoNewScope
