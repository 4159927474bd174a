# Your settings for build.ps1, and for create-powershell's verify and --lint. Every key is optional.
@{
    # Pester's own configuration: Get-Help about_PesterConfiguration
    # To fail below a coverage, add: CodeCoverage = @{ CoveragePercentTarget = 80 }
    # Code that must run before the tests goes into tests/Initialize-TestRun.ps1.
    Pester = @{
        # Filter = @{ ExcludeTag = 'Live' }
        # Output = @{ Verbosity = 'Detailed' }
    }

    # Modules that only the tests or your own tasks need. -Bootstrap gets them.
    Modules = @{
        # Pester = '6.2.0'
    }

    Lint = @{
        # Exclude = 'examples/**'
        # Disable = 'dotnet-path'
    }

    # Publish stops if it would send a file that git ignores, such as .env, unless one of these globs allows it.
    Publish = @{
        AllowIgnored = @()
    }
}
