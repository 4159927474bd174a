BeforeAll { $module = Get-Module ProjectTasks }

Describe 'The module' {
    It 'exports what its manifest lists' {
        $listed = (Import-PowerShellDataFile "$($module.ModuleBase)/ProjectTasks.psd1").FunctionsToExport
        $direct = Import-Module "$($module.ModuleBase)/ProjectTasks.psm1" -AsCustomObject
        ($direct | Get-Member -MemberType ScriptMethod).Name | Should -Be ($listed | Sort-Object)
    }

    It 'has help for <Name> and each of its parameters' -ForEach @(
        (Get-Module ProjectTasks).ExportedFunctions.Values | ForEach-Object { @{ Name = $_.Name; Code = $_.ScriptBlock.Ast } }
    ) {
        $help = $Code.GetHelpContent()
        $help.Synopsis | Should -Not -BeNullOrEmpty
        $help.Examples | Should -Not -BeNullOrEmpty
        $help.Parameters.Keys | Sort-Object | Should -Be ($Code.Body.ParamBlock.Parameters.Name.VariablePath.UserPath | Sort-Object)
    }

    It 'defines no function twice' {
        $names = foreach ($file in Get-ChildItem $module.ModuleBase -Filter *.psm1) {
            $ast = [Management.Automation.Language.Parser]::ParseFile($file.FullName, [ref] $null, [ref] $null)
            $ast.EndBlock.Statements.Name
        }
        @($names).Count | Should -BeGreaterThan 200
        $names | Where-Object { $_ } | Group-Object | Where-Object Count -GT 1 | Should -BeNullOrEmpty
    }

    It 'pins the versions that the generator pins' {
        $tools = & $module { $script:Tools }
        $tools.Keys | ForEach-Object { $tools[$_].Pinned } | Sort-Object | Should -Be ($env:PINNED_VERSIONS -split ',' | Sort-Object)
    }
}
