version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - forbidigo
    - misspell
    - nilerr
    - unconvert
    - wastedassign
  settings:
    depguard:
      rules:
        no-clock:
          files: ["**/engine/**", "!**/engine/turns/**", "!$test"]
          deny:
            - pkg: time
              desc: an answer must not depend on the load; count work with engine/internal/work
    forbidigo:
      forbid:
        - pattern: ^context\.With(Cancel|Deadline|Timeout)
          msg: in WebAssembly it would never end; use engine/turns
  exclusions:
    rules:
      - linters: [forbidigo]
        path-except: ^(engine|phrasebook/internal|phrasebook/figure)/
      - linters: [forbidigo]
        path: _test\.go$|/(evaltest|modtest|adversary|turns)/
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
