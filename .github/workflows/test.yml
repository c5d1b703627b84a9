name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The linters and every test. None may be skipped.
          - { runner: ubuntu-24.04, command: .ci/run }
          # These lack some database servers. The log lists the tests that are skipped for that.
          - { runner: macos-latest, command: scripts/test }
          - { runner: windows-latest, command: scripts/test }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17, cache: maven }
      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
      - run: ${{ matrix.command }}
        shell: bash
