#!/usr/bin/env pwsh
<#PSScriptInfo
.VERSION 0.1.0
.GUID 00000000-0000-4000-8000-000000000000
.AUTHOR Test Author
.TAGS PSEdition_Desktop PSEdition_Core
.LICENSEURI https://spdx.org/licenses/MIT.html
#>

#Requires -Version 2.0

<#
.SYNOPSIS
Shows where Demo lives. Replace this with what the script does.
.DESCRIPTION
Demo is a PowerShell script.
.EXAMPLE
./Demo.ps1
#>
[CmdletBinding()]
param()

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

# The script's work. The last line runs it, once the functions below exist.
# For pipeline input, put that line into a process block, and the rest into a begin block.
$main = {
    # To default a parameter to a file beside the script, do it here. param() runs before the helpers exist.
    # if (-not $SettingsPath) { $SettingsPath = Join-Path (Get-ScriptDirectory) settings.json }
    "Demo lives in $(Get-ScriptDirectory)"
}

#region Functions
function New-DemoReport {
    <#
    .SYNOPSIS
        Writes a timestamped report about this session into a folder, and returns its absolute path.
    .PARAMETER Path
        The folder for the report. It is created if it is missing.
    .EXAMPLE
        New-DemoReport -Path ./reports
    #>
    [CmdletBinding(SupportsShouldProcess = $true)]
    [OutputType([string])]
    param([string] $Path = '.')

    $stamp = (Get-Date).ToString('yyyyMMdd-HHmmss-fff', [Globalization.CultureInfo]::InvariantCulture)
    Invoke-InDirectory -Path $Path -Create -ScriptBlock {
        $report = Join-Path $PWD.ProviderPath "report-$stamp.txt"
        Set-Content -LiteralPath $report -Value "PowerShell: $($PSVersionTable.PSVersion)" -ErrorAction Stop
        $report
    }
}
#endregion Functions

#region Helpers
function Get-ScriptDirectory {
    <#
    .SYNOPSIS
        Gets the folder of the file that holds the call, at any call depth and from any location.
    .PARAMETER NoResolve
        Gives the folder as it was called, without following symbolic links and junctions.
    .EXAMPLE
        Join-Path (Get-ScriptDirectory) settings.json
    #>
    [CmdletBinding()]
    [OutputType([string])]
    param([switch] $NoResolve)

    $file = Resolve-ScriptFile $MyInvocation.ScriptName -NoResolve:$NoResolve
    $folder = $file -replace '[^\\/]+$'
    # A root keeps its slash, which Split-Path would lose.
    $isRoot = $folder -eq '/' -or $folder -like '?:\'
    if ($isRoot) { $folder } else { $folder -replace '[\\/]$' }
}

function Get-ScriptPath {
    <#
    .SYNOPSIS
        Gets the path of the file that holds the call, at any call depth and from any location.
    .PARAMETER NoResolve
        Gives the path as it was called, without following symbolic links and junctions.
    .EXAMPLE
        Copy-Item -LiteralPath (Get-ScriptPath) -Destination $HOME
    #>
    [CmdletBinding()]
    [OutputType([string])]
    param([switch] $NoResolve)

    Resolve-ScriptFile $MyInvocation.ScriptName -NoResolve:$NoResolve
}

function Resolve-ScriptFile {
    <#
    .SYNOPSIS
        Finds the file behind a call: the one PowerShell reports, the editor's saved file, or the shebang script.
    #>
    param([string] $Path, [switch] $NoResolve)

    # The editors' variables may not exist.
    Set-StrictMode -Off

    function Get-EditorFile {
        if ($psEditor) { $psEditor.GetEditorContext().CurrentFile.Path }
        elseif (-not $psISE.CurrentFile.IsUntitled) { $psISE.CurrentFile.FullPath }
    }

    # Only the command line knows a shebang script whose name lacks .ps1.
    function Get-ShebangFile {
        if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { return }
        $arguments = @([Environment]::GetCommandLineArgs() | Select-Object -Skip 1)
        $file = $arguments -notlike '-*' | Select-Object -First 1
        # After -File, a .ps1 is a script that started other code. A shebang puts it first.
        $isStartedByOption = $file -like '*.ps1' -and $file -ne $arguments[0]
        if ($isStartedByOption -or -not [IO.File]::Exists($file)) { return }
        $file = [IO.Path]::GetFullPath($file)
        if ((Get-Content -LiteralPath $file -TotalCount 1) -like '#!*') { $file }
    }

    # An untitled editor buffer reports a name, but not an absolute path.
    $absolute = '^[\\/]|^[A-Za-z]:[\\/]'
    $isFound = $Path -match $absolute
    if (-not $isFound) {
        $Path = if ($psISE -or $psEditor) { Get-EditorFile } else { Get-ShebangFile }
        $isFound = $Path -match $absolute -and (Test-Path -LiteralPath $Path -PathType Leaf)
    }

    if (-not $isFound) { throw 'This code is not in a script file. Save it as a .ps1 file and run that.' }
    elseif ($NoResolve) { $Path }
    # Older engines cannot read links.
    elseif ($PSVersionTable.PSVersion.Major -lt 5) { $Path }
    else { Resolve-RealPath $Path }
}

function Resolve-RealPath {
    <#
    .SYNOPSIS
        Follows the links in every part of a path, as realpath does. A relative path starts at BasePath.
    #>
    param([string] $Path, [string] $BasePath)

    # A path starts at its own drive or share, at the root of the base, or at the base itself.
    $driveOrShare = '^[A-Za-z]:\\|^\\\\[^\\]+\\[^\\]+\\?'
    $rootOfBase = if ($BasePath -match $driveOrShare) { $Matches[0] } else { '/' }
    $current = if ($Path -match $driveOrShare) { $Matches[0] }
    elseif ($Path -like '[\/]*') { $rootOfBase }
    else { $BasePath }

    $rest = $Path -replace $driveOrShare
    $names = @($rest -split '[\\/]' | Where-Object { $_ -ne '' -and $_ -ne '.' })

    # One name at a time, because ".." after a link leads to the parent of the link's target.
    foreach ($name in $names) {
        $next = Join-Path $current $name
        $exists = Test-Path -LiteralPath "FileSystem::$next"
        $item = if ($exists) { Get-Item -LiteralPath "FileSystem::$next" -Force }
        if (-not $item) {
            $current = $next
            continue
        }

        # Hard links, OneDrive files and mounted volumes are already where they belong.
        $isLink = 'SymbolicLink', 'Junction' -contains $item.LinkType
        $target = if ($isLink) { $item.Target | Select-Object -First 1 }
        # Windows PowerShell spells a share as UNC\server\share.
        $target = "$target" -replace '^UNC\\', '\\'
        if (-not $target -or $target -like '*Volume{*') { $current = $item.FullName }
        else { $current = Resolve-RealPath $target $current }
    }
    $current
}

function Invoke-InDirectory {
    <#
    .SYNOPSIS
        Runs a script block in a folder, and returns to the caller's location however the block ends.
    .DESCRIPTION
        If the folder cannot be entered, this throws and the block does not run. Under -WhatIf, the caller's too,
        the block is skipped, because it may call programs.

        The block is not quite the same as code between Push-Location and Pop-Location:
        - An assignment stays in the block. Assign its output: $files = Invoke-InDirectory logs { Get-ChildItem }
        - "return" leaves only the block. Output a value, and let the caller return on it.
        - $? and && do not see a program's failure. Test $LASTEXITCODE.
        - $args, $input, $MyInvocation and $PSCmdlet are not the caller's. Copy them to other variables first.
        - Output streams, so later commands of the same pipeline run in the folder. Put the call in ( ).
        - -WhatIf:$false makes the whole block real, deletions too. For a preview, use -PassWhatIf.
    .PARAMETER Path
        The folder, on any provider. It is taken literally, never as a wildcard.
    .PARAMETER ScriptBlock
        The code to run. It sees the caller's variables, $_ and $PSBoundParameters.
    .PARAMETER ArgumentList
        The arguments for the block.
    .PARAMETER Create
        Creates the folder if it is missing.
    .PARAMETER PassWhatIf
        Runs the block under -WhatIf too, where its cmdlets only preview, but its programs still run. It is
        skipped if the folder is missing, or if it comes from another module and so cannot see -WhatIf.
    .EXAMPLE
        Invoke-InDirectory -Path ./website -ScriptBlock { git pull }
    #>
    [CmdletBinding(SupportsShouldProcess = $true)]
    param(
        [Parameter(Mandatory = $true)] [string] $Path,
        [Parameter(Mandatory = $true)] [scriptblock] $ScriptBlock,
        [object[]] $ArgumentList = @(),
        [switch] $Create,
        [switch] $PassWhatIf
    )

    # Older engines misread a relative path under a folder with brackets, and take "-" for the history.
    $private:isRelative = $Path -notlike '[\/~]*' -and $Path -notlike '*:*'
    if ($isRelative) { $Path = Join-Path $PWD.Path $Path }

    $private:isPreview = $WhatIfPreference -and $PassWhatIf -and (Test-Path -LiteralPath $Path) -and
        $ScriptBlock.Module -eq $MyInvocation.MyCommand.ScriptBlock.Module
    if (-not $isPreview) {
        # Constrained Language Mode forbids calling ShouldProcess.
        if ($ExecutionContext.SessionState.LanguageMode -ne 'FullLanguage') { if ($WhatIfPreference) { return } }
        elseif (-not $PSCmdlet.ShouldProcess($Path, 'Run the script block')) { return }
    }

    $private:isLikeFunction = & {
        Set-StrictMode -Off
        $ScriptBlock.Ast.Body -or $ScriptBlock.Ast.ParamBlock -or $ScriptBlock.Ast.ProcessBlock
    }

    # The block is to see the bound parameters of the nearest caller that has any, and none of our variables.
    $private:scope = 1
    $private:bound = try {
        while (-not (Get-Variable -Name PSBoundParameters* -Scope $scope)) { $scope++ }
        Get-Variable -Name PSBoundParameters -Scope $scope -ValueOnly
    }
    catch { @{} }
    Set-Variable -Name PSBoundParameters -Value $bound -WhatIf:$false -Confirm:$false
    Set-Variable Path, ScriptBlock, ArgumentList, Create, PassWhatIf -Option Private -WhatIf:$false -Confirm:$false

    $private:origin = $PWD.Path
    $private:started = [datetime]::UtcNow

    try {
        if ($Create -and -not (Test-Path -LiteralPath $Path)) {
            $null = New-Item -Path $Path -ItemType Directory -Force -Confirm:$false -ErrorAction Stop
        }
        Set-Location -LiteralPath $Path -ErrorAction Stop
        # Set-Location accepts a folder that we may not enter. Looking inside it fails.
        if ($PWD.Provider.Name -eq 'FileSystem') { $null = Test-Path -LiteralPath "$PWD/any" -ErrorAction Stop }
        Write-Verbose "Entered '$PWD'."

        if ($isLikeFunction) { & $ScriptBlock @ArgumentList }
        else {
            # "&" would empty $PSBoundParameters. Called like this, no mock or default makes the command remote.
            $private:invoke = Get-Command -Name Invoke-Command -CommandType Cmdlet
            & $invoke -ScriptBlock $ScriptBlock -ArgumentList $ArgumentList
        }
    }
    finally {
        # Only a warning, so that a failed return never replaces the block's own error.
        if (Test-Path -LiteralPath $origin -PathType Container) { Set-Location -LiteralPath $origin }
        else { Write-Warning "Cannot return to '$origin': it no longer exists." }
        $milliseconds = [long] ([datetime]::UtcNow - $started).TotalMilliseconds
        Write-Verbose "Back in '$PWD' after $milliseconds ms."
    }
}

function Get-DataPath {
    <#
    .SYNOPSIS
        Gets the path of a file in the project's data folder, before and after the Build task.
    .EXAMPLE
        Get-Content -LiteralPath (Get-DataPath words.txt)
    #>
    [CmdletBinding()]
    [OutputType([string])]
    param([Parameter(Mandatory = $true)] [string] $Name)

    Join-Path (Get-EntryDirectory) "data/$Name"
}

function Get-EntryDirectory {
    <#
    .SYNOPSIS
        Gets the real folder of the entry script, from any file, before and after the Build task.
    .EXAMPLE
        Join-Path (Get-EntryDirectory) run.log
    #>
    [CmdletBinding()]
    [OutputType([string])]
    param()

    # This function must stay in this file, which lies in that folder.
    Get-ScriptDirectory
}
#endregion Helpers

# Unlike "& $main", this keeps the script's own $PSBoundParameters.
Invoke-Command -ScriptBlock $main
