name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    env:
      # A missing binary fails the window test here instead of skipping it.
      REQUIRE_ELECTRON: '1'
      # The installers are not signed.
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npx install-electron
      - name: Test the window
        if: runner.os == 'Linux'
        run: |
          # Ubuntu denies the user namespaces that Chromium's sandbox needs.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run npx vitest run tests/e2e/desktop.test.ts
      - name: Test the window
        if: runner.os != 'Linux'
        run: npx vitest run tests/e2e/desktop.test.ts
      - run: npm run dist
      - uses: actions/upload-artifact@v4
        with:
          name: tonewright-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.AppImage
            dist/*.tar.gz
            dist/*.dmg
            dist/*.exe
