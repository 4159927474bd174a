BeforeAll {
    . (Join-Path $PSScriptRoot Import-Project.ps1)
    if (-not (Get-Module ProjectTasks)) { Import-Module "$ProjectRoot/tools/ProjectTasks" }
}

Describe 'The module' {
    It 'has a valid manifest' {
        Get-ManifestProblem $Entry | Should -BeNullOrEmpty
        $Module.Description | Should -Not -BeNullOrEmpty -Because 'it cannot be published without one'
    }

    It 'defines every function that the manifest lists' {
        Get-UndefinedExport $Module |
            Should -BeNullOrEmpty -Because 'each must be defined, and be in any Export-ModuleMember list'
    }

    It 'exports the functions in the Public folder' -Skip:([bool] $env:TEST_BUILT) {
        Get-UnexportedFunction $Module | Should -BeNullOrEmpty -Because 'FunctionsToExport must list them'
    }

    It 'exports the aliases of its exported functions' {
        Get-UnexportedAlias $Module | Should -BeNullOrEmpty -Because 'AliasesToExport must list them'
    }

    It 'gives every exported function a synopsis and an example' {
        Get-HelpProblem $Module | Should -BeNullOrEmpty
        Get-UndocumentedFunction $Module | Should -BeNullOrEmpty -Because 'their help must have both'
    }
}
