# Uses the project's own tools: run "TFO_LINT=1 tests/run" once, then "pre-commit install".
repos:
  - repo: local
    hooks:
      - id: lint
        name: ruff, mypy and the import rules
        entry: bash -c 'PATH="$PWD/.venv/bin:$PATH" .ci/lint'
        language: system
        files: \.(py|toml)$
        pass_filenames: false
