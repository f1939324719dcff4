# Tests the site, and publishes the dist/ that was tested. In the repository's settings, set Pages to deploy from GitHub
# Actions.
name: Pages

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  test:
    # This image has Firefox and geckodriver, and its packages name WebKitGTK's driver as Debian's do.
    runs-on: ubuntu-24.04
    env:
      # The runner's Chrome matches its chromedriver, and its Chromium need not.
      LOOPFOLD_CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: ~/.cache/loopfold
          key: tools-${{ runner.os }}-${{ hashFiles('xtask/src/setup/*.rs', 'Cargo.lock') }}
          restore-keys: tools-${{ runner.os }}-
      - run: cargo xtask test
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  publish:
    needs: test
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
