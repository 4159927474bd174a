# Imports the module or runs the script. Any error, thrown or written, fails the check.
param([string] $Entry)

if ($Entry -like '*.psd1') {
    $module = Import-Module $Entry -Force -PassThru -Global
    if ($module -and $module.ModuleBase -ne [IO.Path]::GetDirectoryName($Entry)) {
        throw "PowerShell took the folder's name for a wildcard and loaded $($module.Path). Rename one of the folders."
    }
}
else {
    $global:LASTEXITCODE = 0
    $null = & $Entry
    if (-not $? -and $LASTEXITCODE) { throw "The script exited with code $LASTEXITCODE." }
}
