name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - uses: actions/cache@v6
        with:
          path: ~/.cache/dispatchify-vscode
          key: vscode-${{ runner.os }}-${{ hashFiles('test/editor/harness/install.ts') }}
      - run: bash .ci/run
      - uses: actions/upload-artifact@v7
        with:
          name: vsix
          path: dispatchify-*.vsix
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: screenshots
          path: shots
          if-no-files-found: ignore
