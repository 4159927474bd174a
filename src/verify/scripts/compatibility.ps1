# Spells what code uses in the words of the table in src/powershell/versions.ts, and looks that up.
# Types are compared by name, because an older engine lacks the newer ones.
using namespace System.Management.Automation.Language

function Get-CommandSpelling([CommandAst] $Command) {
    $name = $Command.GetCommandName()
    if ($name -in '%', 'foreach') { $name = 'ForEach-Object' }
    if ($name -in '?', 'where') { $name = 'Where-Object' }
    $name
    $previous = $null
    foreach ($element in $Command.CommandElements) {
        if ($element -is [CommandParameterAst]) { "$name -$($element.ParameterName)" }
        if ("$previous $element" -match '(^| )-(ErrorAction|EA)[ :]+.?Ignore.?$') { '-ErrorAction Ignore' }
        $previous = $element
    }
    if ($name -in 'Where-Object', 'ForEach-Object' -and $Command.CommandElements[1] -is [StringConstantExpressionAst]) {
        "$name without a block"
    }
    if ($name -eq 'Join-Path' -and $Command.CommandElements.Count -gt 3 -and
        [StaticParameterBinder]::BindCommand($Command).BoundParameters.ContainsKey('AdditionalChildPath')) {
        'Join-Path with three parts'
    }
}

function Find-Incompatibility([hashtable[]] $Source, [psobject[]] $MissingFeature, [string] $Target) {
    $missing = @{}
    foreach ($feature in $MissingFeature) { $missing[$feature.name] = $feature }
    # A project may define a newer command itself.
    foreach ($statement in $Source.Ast.EndBlock.Statements) {
        if ($statement -is [FunctionDefinitionAst]) { $missing.Remove($statement.Name) }
    }
    $needsMark = $missing['text without a byte-order mark']

    foreach ($file in $Source) {
        foreach ($node in $file.Ast.FindAll({ $true }, $true)) {
            $spellings = switch ($node.GetType().Name) {
                CommandAst { Get-CommandSpelling $node }
                VariableExpressionAst {
                    # A module has had $PSScriptRoot since 2.0.
                    $variable = '$' + $node.VariablePath.UserPath
                    if ($file.Path -notlike '*.psm1' -or $variable -ne '$PSScriptRoot') { $variable }
                }
                MemberExpressionAst { ".$($node.Member)"; if ($node.NullConditional) { '?.' } }
                InvokeMemberExpressionAst {
                    ".$($node.Member)"
                    if ($node.Static) { "::$($node.Member)()" } else { ".$($node.Member)()" }
                    if ($node.NullConditional) { '?.' }
                }
                IndexExpressionAst { if ($node.NullConditional) { '?[]' } }
                BinaryExpressionAst { $node.ErrorPosition.Text }
                AssignmentStatementAst { $node.ErrorPosition.Text }
                PipelineChainAst { if ($node.Operator -eq 'AndAnd') { '&&' } else { '||' } }
                PipelineAst { if ($node.Background) { 'background &' } }
                TernaryExpressionAst { '? :' }
                TypeDefinitionAst { 'class' }
                UsingStatementAst { 'using' }
                UsingExpressionAst { '$using:' }
                ConvertExpressionAst { "[$($node.Type.TypeName)]" }
                NamedBlockAst { "$($node.BlockKind) {}" }
                NamedAttributeArgumentAst { if ($node.ExpressionOmitted) { 'attribute argument without a value' } }
                FileRedirectionAst { "$node".Substring(0, 2) }
                MergingRedirectionAst { "$node".Substring(0, 2) }
                HashtableAst {
                    if ($file.Path -like '*.psd1' -and $node.Parent.Parent.Parent -is [NamedBlockAst]) {
                        $node.KeyValuePairs.ForEach({ "$($_.Item1.Value) =" })
                    }
                }
            }
            if ($node.StringConstantType -like 'Double*' -and "$node" -cmatch '(?<!`)(``)*`(u\{|e)') {
                $spellings = '`u{} or `e escape'
            }

            foreach ($spelling in $spellings) {
                $feature = $missing["$spelling"]
                if (-not $feature -or (-not $feature.isSyntax -and (Test-VersionGuard $node))) { continue }
                $place = if ($node.ErrorPosition) { $node.ErrorPosition } else { $node.Extent }
                $message = "$($feature.name) needs PowerShell $($feature.since), and the target is $Target."
                @{ file = $file.Path; line = $place.StartLineNumber; message = $message }
            }
        }
        Find-NewerRequirement $file $Target
        if ($needsMark) { Find-UnmarkedText $file }
    }
}

# Code may use a newer command or variable if its function, or its statement, asks about the engine.
function Test-VersionGuard([Ast] $Node) {
    while ($Node -isnot [FunctionDefinitionAst] -and $Node.Parent.Parent.Parent) { $Node = $Node.Parent }
    "$Node" -match '\$PSVersionTable\.(PSVersion\S*|PSEdition|Platform)\s+-|Get-Command|Get-Variable|variable:'
}

function Find-NewerRequirement([hashtable] $File, [version] $Target) {
    $required = $File.Ast.ScriptRequirements.RequiredPSVersion
    if (-not $required -or $Target -ge $required.ToString(2)) { return }
    $line = $File.Tokens.Where({ $_.Text -match '^#Requires.* -V' })[0].Extent.StartLineNumber
    @{ file = $File.Path; line = $line; message = "This requires PowerShell $required, and the target is $Target." }
}

function Find-UnmarkedText([hashtable] $File) {
    if ($File.Ast.Extent.Text -cnotmatch '\P{IsBasicLatin}') { return }
    if ([IO.File]::ReadAllBytes($File.Path)[0] -in 0xEF, 0xFE, 0xFF) { return }
    foreach ($token in $File.Tokens.Where({ $_.Kind -ne 'Comment' -and $_.Text -cmatch '\P{IsBasicLatin}' }, 'First')) {
        $message = 'Windows PowerShell would misread this text. Save the file as UTF-8 with a BOM, or keep to ASCII.'
        @{ file = $File.Path; line = $token.Extent.StartLineNumber; message = $message }
    }
}
