stages: [test, deploy]

.test:
  stage: test
  artifacts:
    when: always
    paths: [test-results]
    reports:
      junit: test-results/junit.xml

# GitLab's macOS runners need a paid plan, so there is no macOS job.
oldest:
  extends: .test
  image: mcr.microsoft.com/dotnet/sdk:8.0
  script:
    - pwsh -NoProfile -File ./build.ps1 -Bootstrap -Task Test

pwsh_windows:
  extends: .test
  # Only gitlab.com has these runners. With a Windows runner of your own, give its tag and delete the rules.
  tags: [saas-windows-medium-amd64]
  rules:
    - if: $CI_SERVER_HOST == "gitlab.com" && $CI_PIPELINE_SOURCE != "merge_request_event"
  before_script:
    - choco upgrade powershell-core --version 7.6.5 --allow-downgrade --yes --no-progress
    - $env:Path = "$env:ProgramFiles\PowerShell\7;$env:Path"
  script:
    - pwsh -NoProfile -ExecutionPolicy Bypass -File ./build.ps1 -Bootstrap -Task Test

pwsh_linux:
  extends: .test
  image: mcr.microsoft.com/dotnet/sdk:10.0
  script:
    - pwsh -NoProfile -File ./build.ps1 -Bootstrap -Task Test

analyze:
  stage: test
  image: mcr.microsoft.com/dotnet/sdk:10.0
  script:
    - pwsh -NoProfile -File ./build.ps1 -Bootstrap -Task Analyze

# Needs a masked CI/CD variable named PUBLISH_API_KEY. A protected one reaches only protected tags.
release:
  stage: deploy
  image: mcr.microsoft.com/dotnet/sdk:10.0
  rules:
    - if: $CI_COMMIT_TAG =~ /^v[0-9]/
  script:
    - pwsh -NoProfile -File ./build.ps1 -Bootstrap -Task Publish -Repository PSGallery
