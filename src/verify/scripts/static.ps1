# Parses every file, and looks in src for what the target lacks. Nothing of the project runs here.
using namespace System.Management.Automation.Language
param([psobject] $Request)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/compatibility.ps1"

$sources = [Collections.Generic.List[hashtable]]::new()
$parse = @(
    if (-not [IO.File]::Exists($Request.entry)) { @{ file = $Request.entry; message = 'This file is missing.' } }
    foreach ($name in $Request.files) {
        $path = [IO.Path]::GetFullPath([IO.Path]::Combine($Request.root, $name))
        $tokens = $errors = $null
        $ast = [Parser]::ParseFile($path, [ref] $tokens, [ref] $errors)
        if ($name -like 'src/*') { $sources.Add(@{ Path = $path; Ast = $ast; Tokens = $tokens }) }
        # A class from another file is unknown until that file is loaded.
        foreach ($problem in $errors.Where({ $_.ErrorId -ne 'TypeNotFound' })) {
            @{ file = $path; line = $problem.Extent.StartLineNumber; message = $problem.Message }
        }
    }
)
$compatibility = @(if (-not $parse) { Find-Incompatibility $sources $Request.missingFeatures $Request.target })
@{ parse = $parse; compatibility = $compatibility }
