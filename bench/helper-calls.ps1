# The cost of each helper call, beside the bare commands that it replaces.
param([string] $Helpers)

. $Helpers

function Measure-Call([scriptblock] $Code) {
    $watch = [Diagnostics.Stopwatch]::StartNew()
    foreach ($call in 1..300) { $null = & $Code }
    $watch.Elapsed.TotalMilliseconds * 1000 / 300
}

$here = $PSScriptRoot
$splitPath = { Split-Path -Parent $PSCommandPath }
$pairs = @(
    , ('`Get-ScriptDirectory`, against `Split-Path`', { Get-ScriptDirectory }, $splitPath)
    , ('`Get-ScriptPath`, against `Split-Path`', { Get-ScriptPath }, $splitPath)
    , ('`Get-ScriptDirectory -NoResolve`, against `Split-Path`', { Get-ScriptDirectory -NoResolve }, $splitPath)
    , ('`Invoke-InDirectory`, against `Push-Location` and `Pop-Location`', { Invoke-InDirectory $here { } }, {
            Push-Location -LiteralPath $here
            try { & { } } finally { Pop-Location }
        })
)

'| Call | Ratio | Medians |'
'| --- | --- | --- |'
foreach ($pair in $pairs) {
    $label, $helper, $bare = $pair
    # The first rounds only warm the engine up.
    $samples = 1..20 | ForEach-Object { @{ Helper = Measure-Call $helper; Bare = Measure-Call $bare } } | Select-Object -Last 9
    $ours, $theirs = ($samples.Helper | Sort-Object)[4], ($samples.Bare | Sort-Object)[4]
    '| {0} | {1:0.0} | {2:0} / {3:0} µs |' -f $label, ($ours / $theirs), $ours, $theirs
}
