# Publishes on a tag such as v1.2.3. docs/releasing.md lists what it needs.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - name: The tag and the repository match package.json
        run: |
          if [ "v$(jq -r .version package.json)" != "$GITHUB_REF_NAME" ]; then
            echo "::error file=package.json::version does not match the tag"
            exit 1
          fi
          if [ "$(jq -r .repository.url package.json)" != "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git" ]; then
            echo "::error file=package.json::repository.url must be $GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
            exit 1
          fi

  test:
    needs: check
    uses: ./.github/workflows/ci.yml

  # One job for each registry, so that one that fails can be run again alone.
  publish:
    needs: test
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        registry: [marketplace, open-vsx, npm]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          name: vsix
          path: ${{ runner.temp }}
      - if: matrix.registry == 'marketplace'
        run: npx vsce publish --packagePath "$RUNNER_TEMP"/dispatchify-*.vsix
        env:
          VSCE_PAT: ${{ secrets.VSCE_PAT }}
      - if: matrix.registry == 'open-vsx'
        run: npx --yes ovsx@0.10 publish "$RUNNER_TEMP"/dispatchify-*.vsix
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}
      - if: matrix.registry == 'npm'
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" '${NPM_TOKEN}'
          npm publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
