# For the Analyze task: the default rules, and those for compatibility with PowerShell 2.0.
@{
    Severity = @('ParseError', 'Error', 'Warning')
    ExcludeRules = @(
        # It cannot see that the script's main block uses its parameters.
        'PSReviewUnusedParameter'
    )

    Rules = @{
        PSReviewUnusedParameter = @{ CommandsToTraverse = @('Invoke-InDirectory') }
        PSUseCompatibleSyntax = @{ Enable = $true; TargetVersions = @('3.0') }
        PSUseCompatibleCmdlets = @{ compatibility = @('desktop-2.0-windows') }
    }
}
