name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  library:
    strategy:
      matrix:
        include:
          # The oldest runners, since a library needs at least the glibc that it was built with.
          - { platform: linux-x86_64, runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu, file: librestory.so }
          - { platform: linux-aarch64, runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu, file: librestory.so }
          - { platform: macos-x86_64, runner: macos-latest, target: x86_64-apple-darwin, file: librestory.dylib }
          - { platform: macos-aarch64, runner: macos-latest, target: aarch64-apple-darwin, file: librestory.dylib }
          - { platform: windows-x86_64, runner: windows-latest, target: x86_64-pc-windows-msvc, file: restory.dll }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup target add ${{ matrix.target }}
      - run: cargo build --release --locked --lib --target ${{ matrix.target }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/${{ matrix.target }}/release/${{ matrix.file }}
          if-no-files-found: error

  plugin:
    needs: library
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/download-artifact@v4
        with: { path: target/native }
      - name: Name this repository in the POM
        run: sed -i "s|<restory.repository>.*<|<restory.repository>$GITHUB_SERVER_URL/$GITHUB_REPOSITORY<|" pom.xml
      - run: mvn --batch-mode verify -Prelease
      - name: The jar has all five libraries
        run: test "$(jar tf bridge/target/restory-bridge-*[0-9].jar | grep -cE 'native/.+\.(so|dylib|dll)$')" = 5
      - run: cargo package --locked --allow-dirty
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: |
            pom.xml
            bridge/pom.xml
            bridge/target/*.jar
            maven-plugin/pom.xml
            maven-plugin/target/*.jar
            support/jar/pom.xml
            support/jar/target/*.jar
            target/package/*.crate
