name: CI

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
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run lint && npm run check && npm run test:queue && npm run explore
        if: runner.os == 'Linux'
      - run: npm test

      - name: Drive the desktop app
        if: ${{ !cancelled() }}
        run: |
          npx install-electron
          if [ "$RUNNER_OS" = Linux ]; then
            # Ubuntu restricts user namespaces, so Chromium's sandbox needs its set-uid helper.
            sudo chown root node_modules/electron/dist/chrome-sandbox
            sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
            xvfb-run --auto-servernum npm run test:desktop
          else
            npm run test:desktop
          fi

      - run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v4
        with:
          name: surepath-${{ runner.os }}
          path: |
            dist/packages/*.exe
            dist/packages/*.dmg
            dist/packages/*.AppImage
            dist/packages/*.tar.gz
