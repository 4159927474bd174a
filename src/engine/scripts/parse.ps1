# Parses texts and writes their syntax trees as columns, which src/lint/tree.ts reads. Nothing is run.
# A loop over the nodes would take longer than the parsing, so .NET delegates read them.
using namespace System.Management.Automation.Language
param([string] $InputPath, [string] $OutputPath)

$ErrorActionPreference = 'Stop'
[Threading.Thread]::CurrentThread.CurrentUICulture = 'en-US'

function Get-Reader([type] $Type, [Reflection.MethodInfo] $Method) { [Delegate]::CreateDelegate($Type, $Method) }

$isNode = [Delegate]::CreateDelegate([Func[Ast, bool]], [Ast], [type].GetMethod('IsInstanceOfType'))
$hashOf = [Runtime.CompilerServices.RuntimeHelpers].GetMethod('GetHashCode', [type[]] [object])
$idOf = Get-Reader ([Func[Ast, int]]) $hashOf
$parentOf = Get-Reader ([Func[Ast, Ast]]) ([Ast].GetMethod('get_Parent'))
$extentOf = Get-Reader ([Func[Ast, IScriptExtent]]) ([Ast].GetMethod('get_Extent'))
$startOf = Get-Reader ([Func[IScriptExtent, int]]) ([IScriptExtent].GetMethod('get_StartOffset'))
$endOf = Get-Reader ([Func[IScriptExtent, int]]) ([IScriptExtent].GetMethod('get_EndOffset'))
$typeOf = Get-Reader ([Func[Ast, type]]) ([object].GetMethod('GetType'))
$nameOf = Get-Reader ([Func[type, string]]) ([Reflection.MemberInfo].GetMethod('get_Name'))

$output = [IO.StreamWriter]::new([IO.File]::Open($OutputPath, 'Create', 'Write', 'ReadWrite'))
$waiting = [Collections.Generic.List[Ast]]::new()
$errorLists = [Collections.Generic.List[string]]::new()

# Several trees at a time, because each of these calls takes PowerShell long to bind.
function Write-Batch {
    $extents = [Linq.Enumerable]::Select($waiting, $extentOf)
    $names = [Linq.Enumerable]::Select([Linq.Enumerable]::Select($waiting, $typeOf), $nameOf)
    $output.WriteLine([string]::Join(',', [Linq.Enumerable]::ToArray($names)))
    $columns = @(
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($waiting, $idOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select([Linq.Enumerable]::Select($waiting, $parentOf), $idOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($extents, $startOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($extents, $endOf))
    )
    $bytes = [byte[]]::new(4 * $waiting.Count)
    foreach ($column in $columns) {
        [Buffer]::BlockCopy($column, 0, $bytes, 0, $bytes.Length)
        $output.WriteLine([Convert]::ToBase64String($bytes))
    }
    $output.WriteLine($errorLists -join "`v")
    $output.Flush()
    $waiting.Clear()
    $errorLists.Clear()
}

foreach ($text in [IO.File]::ReadAllText($InputPath, [Text.Encoding]::Unicode).Split([char] 0)) {
    $problems = $null
    $waiting.AddRange([Parser]::ParseInput($text, [ref] $null, [ref] $problems).FindAll($isNode, $true))
    # Where the tree ends, and then its errors.
    $line = "$($waiting.Count)"
    foreach ($problem in $problems) {
        $line += "`t$($problem.Extent.StartOffset) $($problem.ErrorId) $($problem.Message -replace '\s+', ' ')"
    }
    $errorLists.Add($line)
    if ($waiting.Count -gt 10000) { Write-Batch }
}
if ($waiting.Count) { Write-Batch }
$output.Dispose()
