version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - misspell
    - nilerr
    - unconvert
    - wastedassign
  settings:
    depguard:
      rules:
        no-clock:
          files: ["**/engine/**", "!$test"]
          deny:
            - pkg: time
              desc: an answer must not depend on the load; count work with engine/internal/work
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
