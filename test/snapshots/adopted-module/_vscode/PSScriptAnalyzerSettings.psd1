# For the editor, which also sees the tests and build.ps1. They need not obey the target's compatibility rules.
@{
    Severity = @('Error', 'Warning')
    Rules = @{
        PSReviewUnusedParameter = @{
            CommandsToTraverse = @('Invoke-InDirectory', 'Describe')
        }
    }
}
