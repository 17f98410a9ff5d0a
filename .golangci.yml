version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - nolintlint
    - revive
    - unconvert
  settings:
    misspell:
      locale: ""
    revive:
      rules:
        - name: exported
        - name: package-comments
        - name: context-as-argument
        - name: error-return
        - name: error-strings
        - name: indent-error-flow
        - name: receiver-naming
        - name: unused-parameter
        - name: var-naming
  exclusions:
    rules:
      # The check does not see that these methods meet a generic interface.
      - linters: [unused]
        path: ^(algorithms/optimize/newton|domain/modular/(big)?product)\.go$
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
