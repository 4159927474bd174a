BeforeAll {
    . (Join-Path $PSScriptRoot Import-Project.ps1)
}

Describe 'New-DemoReport' {
    It 'writes a report into a new folder and returns its absolute path' {
        $folder = Join-Path $TestDrive 'reports [new]'
        $report = New-DemoReport -Path $folder
        Split-Path -LiteralPath $report | Should -Be (Convert-Path -LiteralPath $folder)
        Get-Content -LiteralPath $report | Should -Contain "PowerShell: $($PSVersionTable.PSVersion)"
    }
}
