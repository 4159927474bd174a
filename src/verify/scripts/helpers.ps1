# Asks the project's helpers questions whose answers are known, and gives a problem for each wrong one.
param([psobject] $Request)

if ($Request.entry -like '*.psd1') {
    # The helpers are private. These copies still run inside the module.
    $module = Get-Module ([IO.Path]::GetFileNameWithoutExtension($Request.entry)) | Select-Object -Last 1
    foreach ($name in 'Get-ScriptDirectory', 'Get-ScriptPath', 'Invoke-InDirectory') {
        Set-Item "function:$name" (& $module { Get-Item "function:$args" -ErrorAction Stop } $name).ScriptBlock
    }
}
else { $null = . $Request.entry }

function Test-Answer([string] $Helper, [string] $Question, [string] $Actual, [string] $Expected) {
    if ($Actual -eq $Expected) { return }
    $code = (Get-Item "function:$Helper").ScriptBlock
    $message = "$Helper, $Question, gave '$Actual' instead of '$Expected'."
    @{ file = $code.File; line = $code.StartPosition.StartLine; message = $message }
}

$start = $PWD.Path
$folder = $Request.probeFolder
$directory, $path = & $Request.linkedProbe
Test-Answer Get-ScriptDirectory 'in a function of a linked script' $directory $folder
Test-Answer Get-ScriptPath 'in a function of a linked script' $path (Join-Path $folder probe.ps1)

Test-Answer Invoke-InDirectory "for the block's location" (Invoke-InDirectory $folder { $PWD.ProviderPath }) $folder
Test-Answer Invoke-InDirectory 'for the location afterwards' $PWD.Path $start

Set-Location -LiteralPath $start
$thrown = try { Invoke-InDirectory $folder { throw 'from the block' } } catch { "$_" }
Test-Answer Invoke-InDirectory "for the block's error" $thrown 'from the block'
Test-Answer Invoke-InDirectory 'for the location after an error' $PWD.Path $start

$outcome = try { Invoke-InDirectory "$folder/missing" { 'a run of the block' } 2>$null } catch { 'an error' }
Test-Answer Invoke-InDirectory 'for a missing folder' $outcome 'an error'
