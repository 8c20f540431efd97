# Tests on Linux, Windows and macOS. For a tag, attaches each program and its licences to the release.
name: Build

on:
  push:
    branches: [main]
    tags: ["*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          # A program needs the glibc that it was built with. The container keeps that at Debian 12's on any runner.
          - { name: linux, os: ubuntu-latest, container: "rust:1.95-bookworm", target: x86_64-unknown-linux-gnu, ending: "" }
          - { name: windows, os: windows-latest, target: x86_64-pc-windows-gnu, ending: .exe }
          - { name: macos, os: macos-latest, target: aarch64-apple-darwin, ending: "" }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    defaults:
      run:
        shell: bash
    env:
      TARGET: ${{ matrix.target }}
      NAME: tollplan-${{ matrix.name }}
      ENDING: ${{ matrix.ending }}
    steps:
      - uses: actions/checkout@v4
      - name: Install MinGW
        if: matrix.name == 'windows'
        id: mingw
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          install: mingw-w64-ucrt-x86_64-gcc
      - name: Put MinGW on the path
        if: matrix.name == 'windows'
        env:
          MINGW: ${{ steps.mingw.outputs.msys2-location }}\ucrt64
        run: |
          printf '%s\\bin\n' "$MINGW" >> "$GITHUB_PATH"
          echo "RUNTIME_LICENCES=$(cygpath "$MINGW")/share/licenses" >> "$GITHUB_ENV"
      - name: Install Rust
        run: |
          rustup toolchain install 1.95 --profile minimal --target "$TARGET"
          rustup default 1.95
      - uses: Swatinem/rust-cache@v2
      - name: Test
        run: cargo test --locked --release --target "$TARGET"
      - name: Refuse DLLs that Windows lacks, and a second C runtime
        if: matrix.name == 'windows'
        run: |
          dlls=$(objdump -p "target/$TARGET/release/tollplan.exe" | sed -n 's/.*DLL Name: //p')
          if grep -Ei '^(lib|msvcrt)' <<< "$dlls"; then
            exit 1
          fi
      - name: Collect the program and its licences
        run: |
          runtimes=()
          if [ -n "${RUNTIME_LICENCES:-}" ]; then
            runtimes=("$RUNTIME_LICENCES"/{crt,libstdc++,winpthreads}/*)
          fi
          mkdir release
          cp "target/$TARGET/release/tollplan$ENDING" "release/$NAME$ENDING"
          .ci/licences "$TARGET" "${runtimes[@]}" > "release/$NAME-licences.txt"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: release

  release:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - name: Attach the files to the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
          gh release upload "$GITHUB_REF_NAME" release/* --clobber
