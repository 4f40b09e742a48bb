# Tests every change on the three systems. A tag such as v1.2.3 also makes a release,
# with a download for each system that needs no Python.
name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  PYTHON: python # the one that setup-python provides, for scripts/test

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-24.04
          # With an argument only pytest runs. Lint and types are checked once, on Linux.
          - { os: windows-latest, arguments: tests }
          - { os: macos-latest, arguments: tests }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: scripts/test ${{ matrix.arguments }}

  lowest:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v5
      - uses: astral-sh/setup-uv@v6
      - run: scripts/test-lowest

  bundle:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    strategy:
      fail-fast: false
      matrix:
        include:
          # An old Linux, as a bundle runs only where glibc is as new as its builder's.
          - { os: ubuntu-24.04, container: "python:3.11-bookworm", program: dist/Tanktread/tanktread }
          - { os: windows-latest, program: dist/Tanktread/tanktread-cli.exe }
          - { os: macos-latest, program: dist/Tanktread.app/Contents/MacOS/tanktread }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        if: runner.os != 'Linux'
        with:
          python-version: "3.11"
      - name: Install the window's libraries, which go into the bundle
        if: runner.os == 'Linux'
        run: |
          source scripts/setup.sh
          install_system_packages "${window_packages[@]}"
      - run: python scripts/bundle.py
      - name: Try the bundle
        env:
          PROGRAM: ${{ matrix.program }}
        run: |
          "$PROGRAM" sweep necklace --spheres 2:5 --jobs 2 -o build/sweep.csv
          "$PROGRAM" export torus -o build/figure.pdf
          "$PROGRAM" export torus --seconds 1 -o build/movie.mp4
          "$PROGRAM" export tests/data/version2/project.tanktread --seconds 1 -o build/talk.pptx
          "$PROGRAM" sample disks --points tests/data/tables/flows/workbook-disks.xlsx \
            --radius 10mm --surface-speed 20mm/s -o build/workbook.csv
          "$PROGRAM" solve torus --surroundings wall --clearance 0.5
          "$PROGRAM" install-launcher
          "$PROGRAM" install-launcher --remove
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          path: dist/Tanktread-*
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: [test, lowest, bundle]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: downloads
          merge-multiple: true
      - name: Attach the downloads to the tag's release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.ref_name }}
          GUIDE: ${{ github.server_url }}/${{ github.repository }}/blob/${{ github.ref_name }}/docs/installing.md
        run: |
          gh release view "$TAG" >/dev/null 2>&1 ||
            gh release create "$TAG" --verify-tag --title "Tanktread $TAG" \
              --notes "The downloads are not signed. See the [first-launch steps]($GUIDE)."
          gh release upload "$TAG" downloads/* --clobber
