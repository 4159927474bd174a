# Gets Pester from the PowerShell Gallery, for a machine without the .NET SDK.
param([string] $Version, [string] $Destination)

$ErrorActionPreference = 'Stop'
if (Get-Command Save-PSResource -ErrorAction Ignore) {
    Save-PSResource -Name Pester -Version $Version -Repository PSGallery -Path $Destination -TrustRepository
    return
}
if ($PSEdition -eq 'Desktop') {
    [Net.ServicePointManager]::SecurityProtocol = 'Tls12'
    $null = Install-PackageProvider NuGet -MinimumVersion 2.8.5.201 -Scope CurrentUser -Force
}
Save-Module -Name Pester -RequiredVersion $Version -Repository PSGallery -Path $Destination -Force
