# Shows that the helpers work wherever your tests run. You need not change or copy this file.

BeforeAll {
    . (Join-Path $PSScriptRoot Import-Project.ps1)
    $helperNames = @(
        'Get-ScriptDirectory'
        'Get-ScriptPath'
        'Resolve-ScriptFile'
        'Resolve-RealPath'
        'Invoke-InDirectory'
        'Get-DataPath'
        'Get-EntryDirectory'
    )
    # The helpers are private. These copies still run inside the module.
    $helpers = @(& $Module { Get-ChildItem function: } | Where-Object Name -In $helperNames)
    $helpers | ForEach-Object { Set-Item "function:$($_.Name)" $_.ScriptBlock }
    Set-StrictMode -Version Latest

    # The temporary folder is behind a link on macOS, and may have a short name on Windows.
    $root = (Get-Item -LiteralPath $TestDrive).FullName
    if ($env:OS -ne 'Windows_NT') { $root = sh -c 'cd "$0" && pwd -P' $root }

    $folder = [IO.Directory]::CreateDirectory("$root/it's [v1]").FullName
    $probe = Join-Path $folder probe.ps1
    Set-Content -LiteralPath $probe -Value 'function Get-Inner { Get-ScriptDirectory @args }; Get-Inner @args'
}

Describe 'The helpers' {
    BeforeEach {
        if (-not $helpers) { Set-ItResult -Skipped -Because 'the helpers were removed, so they are not checked' }
    }

    It 'are all there' {
        $helperNames | Where-Object { $_ -notin $helpers.Name } |
            Should -BeNullOrEmpty -Because 'they call each other, so they stay or go together'
    }

    It 'give the file that holds the call, from inside a function' {
        & $probe | Should -Be $folder
        Get-ScriptPath -NoResolve | Should -Be $PSCommandPath
    }

    It 'follow a linked folder, unless told not to' {
        $link = Join-Path $root linked
        if ($env:OS -ne 'Windows_NT') { ln -s $folder $link }
        else { try { cmd /c mklink /J $link $folder 2>&1 | Write-Verbose } catch { Write-Verbose $_ } }
        if (-not [IO.File]::Exists("$link/probe.ps1")) { Set-ItResult -Skipped -Because 'junctions fail here' }
        try {
            & "$link/probe.ps1" | Should -Be $folder
            & "$link/probe.ps1" -NoResolve | Should -Be $link
        }
        finally { [IO.Directory]::Delete($link) }
    }

    It 'give the folder of the manifest, whichever file asks' {
        $found = & $Module { Get-EntryDirectory }
        Test-Path -LiteralPath (Join-Path $found 'Demo.psd1') | Should -BeTrue
    }

    It 'run a block in the literal folder, also by a relative path, and return' {
        $start = $PWD.Path
        Invoke-InDirectory $folder { Invoke-InDirectory sub -Create { $PWD.ProviderPath } } |
            Should -Be (Join-Path $folder sub)
        $PWD.Path | Should -Be $start
    }

    It 'return after an error in the block, and run none in a missing folder' {
        $start = $PWD.Path
        { Invoke-InDirectory $folder { throw 'from the block' } } | Should -Throw 'from the block'
        { Invoke-InDirectory "$root/missing" { throw 'ran' } } | Should -Throw '*missing*'
        $PWD.Path | Should -Be $start
    }
}
