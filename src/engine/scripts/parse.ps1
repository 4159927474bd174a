# Parses texts and writes their syntax trees as columns, which src/lint/tree.ts reads. Nothing is run.
# A loop over the nodes would take longer than the parsing, so .NET delegates read them.
using namespace System.Management.Automation.Language
param([string] $InputPath, [string] $OutputPath)

$ErrorActionPreference = 'Stop'
[Threading.Thread]::CurrentThread.CurrentUICulture = 'en-US'

function Get-Reader([type] $Type, [Reflection.MethodInfo] $Method) { [Delegate]::CreateDelegate($Type, $Method) }

$isNode = [Delegate]::CreateDelegate([Func[Ast, bool]], [Ast], [type].GetMethod('IsInstanceOfType'))
$idOf = Get-Reader ([Func[Ast, int]]) ([Runtime.CompilerServices.RuntimeHelpers].GetMethod('GetHashCode', [type[]] [object]))
$parentOf = Get-Reader ([Func[Ast, Ast]]) ([Ast].GetMethod('get_Parent'))
$extentOf = Get-Reader ([Func[Ast, IScriptExtent]]) ([Ast].GetMethod('get_Extent'))
$startOf = Get-Reader ([Func[IScriptExtent, int]]) ([IScriptExtent].GetMethod('get_StartOffset'))
$endOf = Get-Reader ([Func[IScriptExtent, int]]) ([IScriptExtent].GetMethod('get_EndOffset'))
$typeOf = Get-Reader ([Func[Ast, type]]) ([object].GetMethod('GetType'))
$nameOf = Get-Reader ([Func[type, string]]) ([Reflection.MemberInfo].GetMethod('get_Name'))

$output = [IO.StreamWriter]::new([IO.File]::Open($OutputPath, 'Create', 'Write', 'ReadWrite'))
foreach ($text in [IO.File]::ReadAllText($InputPath, [Text.Encoding]::Unicode).Split([char] 0)) {
    $problems = $null
    [Ast[]] $nodes = [Linq.Enumerable]::ToArray([Parser]::ParseInput($text, [ref] $null, [ref] $problems).FindAll($isNode, $true))
    $extents = [Linq.Enumerable]::Select($nodes, $extentOf)
    $output.WriteLine([string]::Join(',', [Linq.Enumerable]::Select([Linq.Enumerable]::Select($nodes, $typeOf), $nameOf)))
    $columns = @(
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($nodes, $idOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select([Linq.Enumerable]::Select($nodes, $parentOf), $idOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($extents, $startOf))
        , [Linq.Enumerable]::ToArray([Linq.Enumerable]::Select($extents, $endOf))
    )
    $bytes = [byte[]]::new(4 * $nodes.Length)
    foreach ($column in $columns) {
        [Buffer]::BlockCopy($column, 0, $bytes, 0, $bytes.Length)
        $output.WriteLine([Convert]::ToBase64String($bytes))
    }
    foreach ($problem in $problems) {
        $output.Write("$($problem.Extent.StartOffset) $($problem.ErrorId) $($problem.Message -replace '\s+', ' ')`t")
    }
    $output.WriteLine()
    $output.Flush()
}
$output.Dispose()
