#region Library: the Build task replaces this region with the files that it loads.
$filesToLoad = @(
    # The helpers load first, and then the files of these folders by path.
    Get-ChildItem -LiteralPath $PSScriptRoot -Filter 'Helpers.ps1'
    Get-ChildItem -LiteralPath $PSScriptRoot |
        Where-Object { 'Enums', 'Classes', 'Private', 'Public' -contains $_.Name } |
        Get-ChildItem -Recurse |
        Where-Object { $_.Extension -eq '.ps1' -and $_.Name -notlike '*.Tests.ps1' } |
        Sort-Object FullName
)
$nextToLoad = 0
while ($filesToLoad) {
    try {
        . $filesToLoad[$nextToLoad].FullName
        $filesToLoad = @($filesToLoad -ne $filesToLoad[$nextToLoad])
        $nextToLoad = 0
    }
    catch [Management.Automation.ParseException] {
        # A class does not parse until the types that it names exist. It tries again after the next file.
        if ($_.FullyQualifiedErrorId -notlike '*TypeNotFound') { throw }
        if (++$nextToLoad -eq $filesToLoad.Count) {
            throw "$_`nDefine that type. Classes that name each other must share a file."
        }
        $global:Error.RemoveAt(0) # Waiting is not an error.
    }
    catch {
        # The type that this file lacks may be a class that still waits. Loading that shows why it does.
        if ($nextToLoad -and $_.FullyQualifiedErrorId -like '*TypeNotFound*') { . $filesToLoad[0].FullName }
        throw
    }
}
Remove-Variable -Name filesToLoad, nextToLoad -WhatIf:$false -Confirm:$false

# Resolves each [OutputType()] now, while the module's own classes are in scope. A caller cannot see them.
$null = (Get-ChildItem function: | Where-Object ModuleName -EQ 'Demo').OutputType
#endregion Library
