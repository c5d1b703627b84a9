name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  linux:
    strategy:
      matrix:
        include:
          - { platform: linux-x86_64, target: x86_64-unknown-linux-gnu, glibc: ".2.17" }
          - { platform: linux-aarch64, target: aarch64-unknown-linux-gnu, glibc: ".2.17" }
          - { platform: linux-musl-x86_64, target: x86_64-unknown-linux-musl, glibc: "" }
          - { platform: linux-musl-aarch64, target: aarch64-unknown-linux-musl, glibc: "" }
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: pipx install --include-deps cargo-zigbuild
      - run: rustup target add ${{ matrix.target }}
      - run: cargo zigbuild --release --locked --lib --target ${{ matrix.target }}${{ matrix.glibc }}
      - name: It needs no glibc past 2.17
        run: |
          versions=$(readelf --version-info target/${{ matrix.target }}/release/librestory.so | grep -o 'GLIBC_[0-9.]*' || true)
          test "$(printf '%s\n' GLIBC_2.17 "$versions" | sort --version-sort | tail -1)" = GLIBC_2.17
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: target/${{ matrix.target }}/release/librestory.so
          if-no-files-found: error

  others:
    strategy:
      matrix:
        include:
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
    needs: [linux, others]
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with: { distribution: temurin, java-version: 17 }
      - uses: actions/download-artifact@v4
        with: { path: target/native }
      - name: Name this repository in the POM
        run: |
          url=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY
          sed -i "s|<!-- The release workflow puts.*|<url>$url</url><scm><url>$url</url><connection>scm:git:$url.git</connection></scm>|" pom.xml
      - run: mvn --batch-mode verify -Prelease
      - name: The jar has all seven libraries, and Linux's is the portable one
        run: |
          jar=$(echo bridge/target/restory-bridge-*[0-9].jar)
          test "$(jar tf "$jar" | grep -cE 'native/.+\.(so|dylib|dll)$')" = 7
          unzip -p "$jar" '*/linux-x86_64/librestory.so' | cmp - target/native/linux-x86_64/librestory.so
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
            gradle-plugin/pom.xml
            gradle-plugin/marker/pom.xml
            gradle-plugin/target/*.jar
            support/jar/pom.xml
            support/jar/target/*.jar
            target/package/*.crate
