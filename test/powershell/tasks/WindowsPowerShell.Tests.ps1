# Habits of Windows PowerShell and its PowerShellGet, put back with stand-ins.
InModuleScope ProjectTasks {
    Describe 'On Windows PowerShell' {
        It 'no wildcard reaches GetFullPath' {
            $null = 'Get-A.Tests.ps1', 'Set-B.Tests.ps1' | ForEach-Object { New-Item "$TestDrive/tests/$_" -Force }
            Mock Get-FullPath { if ($Path -match '[*?]') { throw 'Illegal characters' } else { "/nowhere/$Path" } }
            Mock Get-ProjectPath { if ($Path -match '[*?]') { throw 'Illegal characters' } else { "$TestDrive/$Path" } }
            Find-TestPath @{} 'tests/Get-*' | Split-Path -Leaf | Should -Be Get-A.Tests.ps1
            Find-TestPath @{} '*/S?t-B.Tests.ps1' | Split-Path -Leaf | Should -Be Set-B.Tests.ps1
        }

        It "a global -WhatIf does not reach another module, and is the caller's again afterwards" {
            Set-Content "$TestDrive/.create-powershell.json" '{ "answers": { "name": "Demo", "target": "5.1" } }'
            $other = New-Module { function Get-Preference { $WhatIfPreference } }
            $global:WhatIfPreference = $true
            try { $seen = (Use-Project $TestDrive { & $other { Get-Preference } }), $global:WhatIfPreference }
            finally { $global:WhatIfPreference = $false }
            $seen | Should -Be $false, $true
        }

        It 'the folder for a download adds only a few characters to a path' {
            $action = { throw "length $($args[0].Length - "$TestDrive/Modules".Length)" }
            { Use-DownloadFolder -Action $action -ModuleFolder "$TestDrive/Modules" } | Should -Throw 'length 5'
        }

        It 'a class that cannot load under a comma gets the cause and the cure' {
            $record = try { throw [IO.FileLoadException]::new('The given assembly name was invalid.') } catch { $_ }
            $version = $PSVersionTable.PSVersion
            try {
                $PSVersionTable.PSVersion = [version] '5.1'
                Get-ClassPathAdvice $record @{ Root = 'C:\OneDrive - Company, Inc' } | Should -BeLike '*comma*Move*'
                Get-ClassPathAdvice $record @{ Root = 'C:\Code' } | Should -BeNullOrEmpty
            }
            finally { $PSVersionTable.PSVersion = $version }
        }
    }
}
