# For the editor, which also sees the tests and build.ps1. They need not obey the target's compatibility rules.
@{
    Severity = @('Error', 'Warning')
    ExcludeRules = @(
        # It cannot see that the script's main block uses its parameters.
        'PSReviewUnusedParameter'
    )
    Rules = @{
        PSReviewUnusedParameter = @{
            CommandsToTraverse = @('Invoke-InDirectory', 'Describe')
        }
    }
}
