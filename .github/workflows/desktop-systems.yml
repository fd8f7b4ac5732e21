# What .ci/run cannot do on Linux: the tests and the installers on real Windows and macOS.
name: Windows and macOS

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test-and-package:
    strategy:
      fail-fast: false
      matrix:
        # jpackage 17 needs WiX Toolset 3, which this Windows image has.
        os: [windows-2022, macos-14]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven

      - name: Test
        run: mvn -B --no-transfer-progress "-Ddeferred.tags=slow" verify

      - name: Run the slow tests that need no MongoDB
        run: >-
          mvn -B --no-transfer-progress -Dquick -DskipArchives -Pslow verify
          -Dtest=DurabilityTest -Dit.test=CrashIT,BackupIT,InstallFolderIT

      - name: Build the installer, for a sample server's key
        run: >-
          mvn -B --no-transfer-progress -Dquick -DskipTests -DskipArchives -Pdesktop-installer package
          -Ddesktop.config=desktop-app/client/src/test/resources/format-1/server.properties -Ddesktop.version=1.0.0

      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.os }}
          path: installer/target/desktop-installer/
          if-no-files-found: error

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: reports-${{ matrix.os }}
          path: '**/target/*-reports/'
