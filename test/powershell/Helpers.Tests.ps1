# The rules of the helpers. helpers.test.ts runs this against each kind and target.
param([string] $Entry)

BeforeAll {
    $load = if ($Entry -like '*.psd1') {
        "& (Import-Module '$Entry' -PassThru) { Get-ChildItem function: } | Where-Object ModuleName -EQ Demo | " +
        'ForEach-Object { Set-Item "function:global:$($_.Name)" $_.ScriptBlock }'
    }
    else { ". '$($Entry -replace '\.ps1$', '.Library.ps1')'" }

    $ownCopies = 'Get-Item function:Invoke-In*Directory | ForEach-Object { Set-Item "function:script:$($_.Name)" "$($_.ScriptBlock)" }'

    function Add-File([string] $Path, [string] $Text) {
        $file = [IO.FileInfo] "$T/$Path"
        $file.Directory.Create()
        [IO.File]::WriteAllText($file.FullName, $Text)
    }

    function Add-Link([string] $Path, [string] $Target) {
        ([IO.FileInfo] "$T/$Path").Directory.Create()
        $null = [IO.File]::CreateSymbolicLink("$T/$Path", $Target)
    }

    # Runs code with no file behind it, under strict mode, in a runspace that stands in $T.
    function Invoke-Fresh([scriptblock] $Code, [string] $Language = 'FullLanguage') {
        $state = [initialsessionstate]::CreateDefault2()
        $state.LanguageMode = $Language
        $shell = [powershell]::Create($state)
        try {
            $output = $shell.AddScript("`$T = '$T'; Set-Location `$T; Set-StrictMode -Version Latest; $load`n$Code").Invoke()
            if ($shell.Streams.Error) { throw "It wrote an error: $($shell.Streams.Error[0])" }
            ($output -join ' | ').Replace($T, 'T')
        }
        finally { $shell.Dispose() }
    }
}

Describe 'The helpers' {
    BeforeEach {
        $T = Join-Path (Split-Path (Split-Path $Entry)) (New-Guid)
        Add-File a/where.ps1 'Get-ScriptDirectory @args'
    }

    Context 'Get-ScriptDirectory' {
        It 'works in <name>' -ForEach @(
            @{ name = 'nested functions'; code = 'function A { B }; function B { & { Get-ScriptDirectory } }; A' }
            @{ name = 'a pipeline block'; code = '1 | ForEach-Object { Get-ScriptDirectory }' }
            @{ name = 'a string'; code = '"$(Get-ScriptDirectory)"' }
            @{ name = 'a closure'; code = '& { Get-ScriptDirectory }.GetNewClosure()' }
            @{ name = 'a call by alias'; code = 'Set-Alias here Get-ScriptDirectory; here' }
            @{ name = 'a call by object'; code = '& (Get-Command Get-ScriptDirectory)' }
            @{ name = 'a parameter default'; code = '[CmdletBinding()] param($X = (Get-ScriptDirectory)) $X' }
            @{ name = 'a class'; code = 'class C { [string] $P = (Get-ScriptDirectory) }; [C]::new().P' }
            @{ name = 'a finally block'; code = 'try { } finally { Get-ScriptDirectory }' }
            @{ name = 'another provider'; code = 'Set-Location Env:; Get-ScriptDirectory' }
            @{ name = 'a PSDrive'; code = '$null = New-PSDrive W FileSystem $T; Set-Location W:; Get-ScriptDirectory' }
            @{ name = 'an Invoke-InDirectory block'; code = 'Invoke-InDirectory / { Get-ScriptDirectory }' }
            @{ name = 'a script that deleted its folder'; code = 'Remove-Item $T/a -Recurse; Get-ScriptDirectory' }
            @{ name = 'a script under -WhatIf'; code = '$WhatIfPreference = $true; Get-ScriptDirectory' }
        ) {
            Add-File a/main.ps1 $code
            Invoke-Fresh { ./a/main.ps1; $Error.Count } | Should -BeExactly 'T/a | 0'
        }

        It 'works in a folder named <_>' -ForEach 'x[1]', ' s ', 'dot.', '.hidden', '-', '~', '$x;&', 'Zoë😀', 'c:', '...' {
            Add-File "$_/main.ps1" 'Get-ScriptDirectory'
            Add-Link go.ps1 "./$_/main.ps1"
            Invoke-Fresh { ./go.ps1 } | Should -BeExactly "T/$_"
        }

        It 'gives a block the file where it was written' {
            Add-File lib/run.ps1 'function Use-Block($Block) { & $Block; Get-ScriptPath }'
            Add-File a/main.ps1 '. $T/lib/run.ps1; Use-Block { Get-ScriptPath }'
            Invoke-Fresh { ./a/main.ps1 } | Should -BeExactly 'T/a/main.ps1 | T/lib/run.ps1'
        }

        It 'follows ".." after a link, a link to the root and a trailing slash' {
            Add-File deep/er/x ''
            Add-Link root /
            Add-Link down deep/er/
            Add-Link go.ps1 "root$T/down/../../a/where.ps1"
            Invoke-Fresh { ./go.ps1; ./go.ps1 -NoResolve } | Should -BeExactly 'T/a | T'
        }

        It 'leaves a hard link where it is' {
            ln "$T/a/where.ps1" "$T/hard.ps1"
            Invoke-Fresh { ./hard.ps1 } | Should -BeExactly 'T'
        }

        It 'keeps the slash of a root' {
            Invoke-Fresh { function global:Resolve-ScriptFile { '/a.ps1' }; & ([scriptblock]::Create("${function:Get-ScriptDirectory}")) } |
                Should -BeExactly '/'
        }

        It 'throws from <name>' -ForEach @(
            @{ name = 'the prompt'; setup = '' }
            @{ name = 'an untitled ISE tab'; setup = '$global:psISE = @{ CurrentFile = @{ IsUntitled = $true; FullPath = "$T/a/where.ps1" } }' }
            @{ name = 'an editor file that is not saved'; setup = '$global:psISE = @{ CurrentFile = @{ FullPath = "$T/new.ps1" } }' }
            @{ name = 'a relative editor path'; setup = '$global:psISE = @{ CurrentFile = @{ FullPath = "a/where.ps1" } }' }
        ) {
            Invoke-Fresh ([scriptblock]::Create("$setup; try { Get-ScriptDirectory } catch { `$_ }")) | Should -BeLike '*script file*'
        }

        It 'gives nothing, not a guess, when errors are silenced' {
            Invoke-Fresh { $global:ErrorActionPreference = 'SilentlyContinue'; Get-ScriptDirectory; Get-ScriptPath } | Should -BeNullOrEmpty
        }

        It 'uses the saved file of an editor' {
            Add-Link open.ps1 a/where.ps1
            Invoke-Fresh {
                $global:psEditor = [pscustomobject] @{} | Add-Member ScriptMethod GetEditorContext { @{ CurrentFile = @{ Path = "$T/open.ps1" } } } -PassThru
                Get-ScriptPath
            } | Should -BeExactly 'T/a/where.ps1'
        }
    }

    Context 'Invoke-InDirectory' {
        It 'returns after <_>' -ForEach 'return', 'break', 'continue', 'throw 1', '1 / 0', 'Set-Location Env:', 'Push-Location /', 'Pop-Location' {
            Add-File main.ps1 "try { foreach (`$i in 1) { Invoke-InDirectory a { $_ } } } catch { }"
            Invoke-Fresh { ./main.ps1; $PWD.Path } | Should -BeExactly 'T'
        }

        It 'returns after exit, with its code' {
            Add-File main.ps1 'Invoke-InDirectory a { exit 4 }'
            Invoke-Fresh { ./main.ps1; $LASTEXITCODE; $PWD.Path } | Should -BeExactly '4 | T'
        }

        It 'returns when the runspace is stopped' {
            $shell = [powershell]::Create().AddScript("$load; Set-Location '$T'; Invoke-InDirectory a { New-Item started; Start-Sleep 60 }")
            $null = $shell.BeginInvoke()
            while (-not (Test-Path "$T/a/started") -and $shell.InvocationStateInfo.State -eq 'Running') { Start-Sleep -Milliseconds 20 }
            $shell.Stop()
            $shell.Commands.Clear()
            $shell.AddScript('$PWD.Path').Invoke() | Should -BeExactly $T
        }

        It 'enters, creates and returns from a folder named <_>' -ForEach '-', '+', 'x[1]', ' s', '~x' {
            Add-File x1/lookalike ''
            Add-File name.txt $_
            Invoke-Fresh {
                Invoke-InDirectory (Get-Content name.txt) -Create { Invoke-InDirectory 'in [2]' -Create { $PWD.Path }; $PWD.Path }
            } | Should -BeExactly "T/$_/in [2] | T/$_"
        }

        It 'never runs the block in the wrong folder, even when errors are silenced' {
            { Invoke-Fresh { Invoke-InDirectory missing { New-Item ran } -ErrorAction SilentlyContinue } } | Should -Throw '*missing*'
            Test-Path $T/ran | Should -BeFalse
            Invoke-Fresh {
                foreach ($path in 'a/where.ps1', '', 'a*', 'Nowhere:', '-') { try { Invoke-InDirectory $path { 'ran' } } catch { } }
                try { Invoke-InDirectory a/where.ps1 { 'ran' } -Create } catch { }
                (Get-Location -Stack).Count; Get-Content a/where.ps1
            } | Should -BeExactly '0 | Get-ScriptDirectory @args'
        }

        It 'hides none of the variables of the caller, and leaves none' {
            Invoke-Fresh {
                $Path = $ScriptBlock = $ArgumentList = $Create = $origin = $started = $Keep = $folder = $isRelative = 'm'
                $PassWhatIf = $scope = $bound = $invoke = $options = 'n'
                $count = @(Get-Variable).Count + 1
                Invoke-InTemporaryDirectory { "$Path$ScriptBlock$ArgumentList$Create$origin$started$Keep$folder$isRelative$PassWhatIf$scope$bound$invoke$options"; $Path = 'x' }
                $Path; @(Get-Variable).Count - $count
            } | Should -BeExactly 'mmmmmmmmmnnnnn | m | 0'
        }

        It 'leaves the location stack, the process folder and $Error alone' {
            Invoke-Fresh {
                Push-Location a; $before = [Environment]::CurrentDirectory
                Invoke-InDirectory / { (Get-Location -Stack).Count; [Environment]::CurrentDirectory -eq $before }
                Pop-Location; $PWD.Path; $Error.Count
            } | Should -BeExactly '1 | True | T | 0'
        }

        It 'passes arguments, arrays and written errors through unchanged' {
            Invoke-Fresh {
                Invoke-InDirectory a { $args.Count } -ArgumentList (1, 2), $null, '-x'
                Invoke-InDirectory a { $args.Count }
                @(Invoke-InDirectory a { , (1, 2) }).Count
                Invoke-InDirectory a { Write-Error mine -ErrorId Mine; 'went on' } 2>&1 | ForEach-Object { "$_" }
            } | Should -BeExactly '3 | 0 | 1 | mine | went on'
        }

        It "gives a block of <_> its caller's bound parameters" -ForEach @(
            'Invoke-InDirectory a { Get-Day @PSBoundParameters }'
            'Invoke-InTemporaryDirectory { Get-Day @PSBoundParameters }'
            'Invoke-InDirectory a { Invoke-InTemporaryDirectory { Invoke-InDirectory $T { Get-Day @PSBoundParameters } } }'
            '1 | ForEach-Object { Invoke-InDirectory a { Get-Day @PSBoundParameters } -ArgumentList 5 }'
        ) {
            # The helpers' own code is loaded here, so that they share a scope with their caller as in a project.
            Add-File main.ps1 "$ownCopies; function Get-Day(`$Days) { `$Days }; function Start-It(`$Days) { $_ }; Start-It 30"
            Invoke-Fresh { ./main.ps1; $Error.Count } | Should -BeExactly '30 | 0'
        }

        It 'shows a block $_, and lets break and continue reach the loop around it' {
            Add-File main.ps1 "$ownCopies
                1, 2 | ForEach-Object { Invoke-InDirectory a { `$_ } }
                foreach (`$i in 3..6) { Invoke-InDirectory a { if (`$i -eq 3) { continue }; if (`$i -eq 5) { break } }; `$i }"
            Invoke-Fresh { ./main.ps1 } | Should -BeExactly '1 | 2 | 4'
        }

        It "runs a function's body, and is not made remote by the owner's Invoke-Command" {
            Add-File main.ps1 "$ownCopies
                function Get-Twice { param([int] `$N) begin { `$N } end { `$N } }
                Invoke-InDirectory a `${function:Get-Twice} 7
                function Invoke-Command { 'mocked' }
                Invoke-InDirectory a { 'ran' }"
            Invoke-Fresh { ./main.ps1 } | Should -BeExactly '7 | 7 | ran'
        }

        It 'previews with -PassWhatIf, but creates no folder and runs no block that cannot see -WhatIf' {
            Add-File main.ps1 "$ownCopies
                Invoke-InDirectory a -PassWhatIf -WhatIf { Remove-Item where.ps1; 'previewed' }
                Invoke-InDirectory a -PassWhatIf -WhatIf { Remove-Item where.ps1; 'closure' }.GetNewClosure()
                Invoke-InDirectory new -Create -PassWhatIf -WhatIf { 'missing' }
                `$WhatIfPreference = `$true
                Invoke-InDirectory a { 'skipped' }
                Invoke-InTemporaryDirectory -PassWhatIf { New-Item made; Test-Path made }"
            Invoke-Fresh { ./main.ps1; Test-Path a/where.ps1, new } | Should -BeExactly 'previewed | False | True | False'
        }

        It 'names each limit in its help' {
            $help = Invoke-Fresh { (Get-Command Invoke-InDirectory).ScriptBlock.Ast.GetHelpContent().Description }
            foreach ($word in 'assignment', 'return', '$?', '$args', '$input', '$PSCmdlet', 'pipeline', '-WhatIf:$false') {
                $help | Should -Match ([regex]::Escape($word))
            }
        }

        It 'warns, and keeps the output, if it cannot return' {
            Invoke-Fresh { Set-Location a; Invoke-InDirectory $T { Remove-Item a -Recurse; 'out' } 3>&1 } | Should -BeLike 'out | Cannot return*'
        }

        It 'works in Constrained Language Mode, with -Create, -WhatIf and -Verbose' {
            Add-Link go.ps1 a/where.ps1
            Invoke-Fresh -Language ConstrainedLanguage {
                Invoke-InDirectory new { 'ran' } -Create -WhatIf; Test-Path new
                Invoke-InDirectory new { ../go.ps1 } -Create -Verbose 4>&1 | ForEach-Object { "$_" }; $Error.Count
            } | Should -Match "^False .*Entered 'T/new'\. \| T/a \| Back in 'T' after \d+ ms\. \| 0$"
        }
    }

    Context 'the extra helpers' {
        It 'climb from the real folder of a linked script, and take markers literally' {
            Add-File repo/m1 ''; Add-File 'repo/tools/m[1]' ''; Add-File repo/tools/deep/m1 ''
            Add-File repo/tools/deep/main.ps1 'Find-ParentDirectory "m[1]"'
            Add-Link go.ps1 repo/tools/deep/main.ps1
            Invoke-Fresh { ./go.ps1; Find-ParentDirectory m1 -Path repo/tools/; Find-ParentDirectory m1 -Path repo/m1; $Error.Count } |
                Should -BeExactly 'T/repo/tools | T/repo | T/repo | 0'
        }

        It 'normalise roots, home, provider paths, items and a relative base' {
            Invoke-Fresh {
                '/', '/../x//y/', '~/z', 'FileSystem::/p', '.', 'a\b' | Get-AbsolutePath
                Get-Item a | Get-AbsolutePath; Get-AbsolutePath ../c -BasePath a/b
                Set-Location Env:; Get-AbsolutePath x; try { Get-AbsolutePath Env:PATH } catch { 'refused' }
            } | Should -BeExactly "/ | /x/y | $HOME/z | /p | T | T/a/b | T/a | T/a/c | T/x | refused"
        }

        It 'remove a temporary folder with read-only files and broken links, or keep it' {
            Invoke-Fresh {
                $gone = Invoke-InTemporaryDirectory { mkdir 'd[1]'; touch 'd[1]/f'; chmod a-w 'd[1]/f'; ln -s nowhere l; ln -s $T out; $PWD.Path }
                $early = Invoke-InTemporaryDirectory { $PWD.Path; 2 } | Select-Object -First 1
                $kept = Invoke-InTemporaryDirectory { $PWD.Path } -Keep
                Test-Path $gone, $early, $kept, a/where.ps1; Remove-Item $kept
            } | Should -BeExactly 'False | False | True | True'
        }

        It 'do not follow a link that replaced the temporary folder' {
            Invoke-Fresh {
                Invoke-InTemporaryDirectory { $here = $PWD.Path; Set-Location /; rmdir $here; ln -s $T/a $here }
                Test-Path a/where.ps1
            } | Should -BeExactly 'True'
        }
    }

    It 'each have help with an example' {
        Invoke-Fresh {
            $helpers = Get-Command Get-Script*, Invoke-In*Directory, Find-ParentDirectory, Get-AbsolutePath -CommandType Function
            @($helpers | Where-Object { $_.ScriptBlock.Ast.GetHelpContent().Examples }).Count
        } | Should -Be 6
    }
}
