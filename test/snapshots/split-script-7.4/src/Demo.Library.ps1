# Loads the library. The scripts beside this file dot-source it, and so can you.

#region Library: the Build task replaces this region with the files that it loads.
# These two variables have the project's name, so that another library can be loaded from within this one.
${Demo.Files} = @(
    # The helpers load first, and then the files of lib/ by path.
    Get-ChildItem -LiteralPath $PSScriptRoot -Filter 'Demo.Helpers.ps1'
    Get-ChildItem -LiteralPath $PSScriptRoot |
        Where-Object { $_.Name -eq 'lib' } |
        Get-ChildItem -Recurse |
        Where-Object { $_.Extension -eq '.ps1' -and $_.Name -notlike '*.Tests.ps1' } |
        Sort-Object FullName
)
${Demo.Next} = 0
while (${Demo.Files}) {
    try {
        . ${Demo.Files}[${Demo.Next}].FullName
        ${Demo.Files} = @(${Demo.Files} -ne ${Demo.Files}[${Demo.Next}])
        ${Demo.Next} = 0
    }
    catch [Management.Automation.ParseException] {
        # A class does not parse until the types that it names exist. It tries again after the next file.
        if ($_.FullyQualifiedErrorId -notlike '*TypeNotFound') { throw }
        if (++${Demo.Next} -eq ${Demo.Files}.Count) {
            throw "$_`nDefine that type. Classes that name each other must share a file."
        }
        $global:Error.RemoveAt(0) # Waiting is not an error.
    }
    catch {
        # The type that this file lacks may be a class that still waits. Loading that shows why it does.
        if (${Demo.Next} -and $_.FullyQualifiedErrorId -like '*TypeNotFound*') { . ${Demo.Files}[0].FullName }
        throw
    }
}
Remove-Variable -Name 'Demo.Files', 'Demo.Next' -WhatIf:$false -Confirm:$false
#endregion Library
