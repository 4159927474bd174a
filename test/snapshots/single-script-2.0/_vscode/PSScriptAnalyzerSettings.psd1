# For the editor, which also sees the tests and tools. They need not obey the target's compatibility rules.
@{
    Severity = @('Error', 'Warning')
    ExcludeRules = @(
        # It cannot see that the script's main block uses its parameters.
        'PSReviewUnusedParameter'
    )
    Rules = @{
        PSReviewUnusedParameter = @{
            CommandsToTraverse = @('Invoke-InDirectory', 'Use-Project', 'Describe')
        }
    }
}
