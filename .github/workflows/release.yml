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
      - uses: actions/checkout@v7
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
  marketplace:
    needs: test
    runs-on: ubuntu-latest
    # Entra trusts a fixed subject, and without an environment each tag would be a new one.
    environment: release
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - uses: actions/download-artifact@v8
        with:
          name: vsix
          path: ${{ runner.temp }}
      - uses: azure/login@v3
        with:
          client-id: ${{ secrets.AZURE_CLIENT_ID }}
          tenant-id: ${{ secrets.AZURE_TENANT_ID }}
          allow-no-subscriptions: true
      - run: npx vsce publish --azure-credential --packagePath "$RUNNER_TEMP"/dispatchify-*.vsix

  open-vsx:
    needs: test
    runs-on: ubuntu-latest
    environment: release
    steps:
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - uses: actions/download-artifact@v8
        with:
          name: vsix
          path: ${{ runner.temp }}
      - run: npx --yes ovsx@0.10 publish "$RUNNER_TEMP"/dispatchify-*.vsix
        env:
          OVSX_PAT: ${{ secrets.OVSX_PAT }}

  npm:
    needs: test
    runs-on: ubuntu-latest
    environment: release
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      # Trusted publishing needs npm 11.5.1 or later, which Node 24 brings.
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          registry-url: https://registry.npmjs.org
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - run: npm publish
