# A tag such as v0.2.0 makes a draft release with the binaries, the wheels and the npm package.
# A run by hand only builds them. Nothing is published to a registry.
name: Release

on:
  push:
    tags: ["v[0-9]*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - name: Every package has the version of the tag
        if: github.ref_type == 'tag'
        run: |
          grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
          grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" python/Cargo.toml
          grep -F "\"version\": \"${GITHUB_REF_NAME#v}\"" web/package.json
      - run: rustup update stable && rustup default stable
      - run: bash .ci/run rust_test rust_package

  native:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, since a binary needs the glibc that it was linked with, or a later one.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-2022, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.runner }}
    env:
      PLATFORM: ${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - run: rustup update stable && rustup default stable
      - name: Build the command line, and try it
        run: |
          cargo build --release --locked -p tinz-cli --target "$PLATFORM"
          "target/$PLATFORM/release/tinz" encode corpus/jacksboro.tif -o sample.tinz --max-error 5
          "target/$PLATFORM/release/tinz" verify sample.tinz --against corpus/jacksboro.tif
      - name: Archive it
        run: |
          mkdir dist "tinz-$PLATFORM"
          cp README.md CHANGELOG.md LICENSE-* "tinz-$PLATFORM"
          if [[ $RUNNER_OS == Windows ]]; then
            cp "target/$PLATFORM/release/tinz.exe" "tinz-$PLATFORM"
            7z a "dist/tinz-$PLATFORM.zip" "tinz-$PLATFORM"
          else
            cp "target/$PLATFORM/release/tinz" "tinz-$PLATFORM"
            tar -czf "dist/tinz-$PLATFORM.tar.gz" "tinz-$PLATFORM"
          fi
      # One wheel serves every Python from 3.10.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: "2_28"
          args: --release --locked --manifest-path python/Cargo.toml --out dist
      - name: Try the wheel
        run: python -m pip install dist/*.whl && python -c "import tinz"
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: dist/*
          if-no-files-found: error

  npm:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup update stable && rustup default stable
      - run: npm ci --ignore-scripts && npm pack
        working-directory: web
      - uses: actions/upload-artifact@v6
        with:
          name: npm
          path: web/tinz-*.tgz
          if-no-files-found: error

  draft:
    if: github.event_name == 'push'
    needs: [check, native, npm]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - name: Draft the release, with the changelog's first section as its notes
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          (cd dist && sha256sum -- *) > SHA256SUMS
          awk '/^## / { section++; next } section == 1' CHANGELOG.md > notes.md
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes-file notes.md dist/* SHA256SUMS
