Describe 'Team conventions' {
    It 'keeps Invoke-Expression out of src' {
        Get-ChildItem -LiteralPath "$PSScriptRoot/../src" -Recurse -File |
            Where-Object { (Get-Content -LiteralPath $_.FullName -Raw) -match 'Invoke-Expression' } |
            Should -BeNullOrEmpty
    }
}
