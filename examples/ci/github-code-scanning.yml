# .github/workflows/iterlint.yml: sends findings to code scanning, which keeps track of old and new ones itself.
name: iterlint
on: [push, pull_request]
permissions:
  contents: read
  security-events: write
jobs:
  scan:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --global ./tools/iterlint.tgz
      - run: iterlint check --fail-on never --min-severity information --format sarif > iterlint.sarif
      - uses: github/codeql-action/upload-sarif@v3
        with:
          sarif_file: iterlint.sarif
          category: iterlint
