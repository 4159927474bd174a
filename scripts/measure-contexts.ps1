#Requires -Version 7.4

<#
.SYNOPSIS
    Prints the table in docs/helpers.md: what each way of asking "where am I" gives in each context. Needs Unix.
.PARAMETER Helpers
    A file from "create-powershell add helpers".
#>
param([Parameter(Mandatory)] [string] $Helpers)

$ErrorActionPreference = 'Stop'
$Helpers = Convert-Path -LiteralPath $Helpers
. $Helpers

$forms = '$PSScriptRoot', '$PSCommandPath', '$MyInvocation.MyCommand.Path', '$MyInvocation.ScriptName',
'$MyInvocation.PSScriptRoot', 'Get-ScriptDirectory', 'Get-ScriptPath'
$probe = '(' + ($forms.ForEach({ "`"`$(try { $_ } catch { 'error' })`"" }) -join ', ') + ") -join '|'"
$root = Resolve-RealPath ([IO.Directory]::CreateTempSubdirectory().FullName)

# Gives a file that holds the code, with the helpers loaded.
function New-Probe([string] $Path, [string] $Code) {
    (New-Item -Path "$root/$Path" -Value "#!$PSHOME/pwsh`n. '$Helpers'`n$Code" -Force).FullName
}

function New-Link([string] $Path) {
    chmod +x (New-Probe app/main.ps1 $probe)
    (New-Item -Path "$root/$Path" -ItemType SymbolicLink -Target "$root/app/main.ps1" -Force).FullName
}

function Invoke-Prompt([string] $Code) {
    [powershell]::Create().AddScript($Code).Invoke()
}

function Invoke-Main([string] $Code) {
    Invoke-Prompt "& '$(New-Probe app/main.ps1 $Code)'"
}

try {
    $function = "function Get-It { $probe }"
    $editor = "`$psISE = @{ CurrentFile = @{ FullPath = '$root/app/main.ps1' } }"
    $rows = [ordered] @{
        'Top level' = Invoke-Main $probe
        'Function' = Invoke-Main "$function; Get-It"
        'Dot-sourced file' = Invoke-Main ". '$(New-Probe lib/lib.ps1 $probe)'"
        'Dot-sourced function' = Invoke-Main ". '$(New-Probe lib/lib.ps1 $function)'; Get-It"
        'Module function' = Invoke-Main "Import-Module '$(New-Probe lib/lib.psm1 $function)'; Get-It"
        'Class method' = Invoke-Main "class It { static [string] Get() { return $probe } }; [It]::Get()"
        'Link `bin/go.ps1`' = Invoke-Prompt "& '$(New-Link bin/go.ps1)'"
        'Link `bin/go`, by shebang' = & (New-Link bin/go)
        '`Start-Job -FilePath`' = Start-Job -FilePath (New-Probe app/main.ps1 $probe) | Receive-Job -Wait
        'Editor selection (simulated)' = Invoke-Prompt ". '$Helpers'; $editor; $probe"
    }
    '| Context | `' + ($forms -join '` | `') + '` |'
    '| --- ' * ($forms.Count + 1) + '|'
    foreach ($row in $rows.GetEnumerator()) {
        $cells = "$($row.Value)".Replace("$root/", '').Split('|') -replace '^$', 'empty'
        "| $($row.Key) | $($cells -join ' | ') |"
    }
}
finally { Remove-Item -LiteralPath $root -Recurse -Force }
