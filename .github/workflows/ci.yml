name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  verify:
    name: Java ${{ matrix.java }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        include:
          - { java: 17, other: 25 }
          - { java: 25, other: 17 }
    # Ubuntu has Chromium only as a snap. The virtual tape needs to make namespaces.
    container:
      image: debian:bookworm
      options: --init --privileged
    env:
      LANG: C.UTF-8
    steps:
      - run: apt-get update && apt-get install --yes --no-install-recommends ca-certificates git maven
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # .ci/compatibility builds the last release
      - id: other
        uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.other }}
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
      - run: .ci/run
        env:
          LOCKSTEP_OTHER_JDK: ${{ steps.other.outputs.path }}
      - if: matrix.java == 17
        uses: actions/upload-artifact@v4
        with:
          name: lockstep
          path: |
            cli/target/lockstep-*.tar.gz
            cli/target/lockstep-*.zip
