# .github/workflows/iterlint.yml: fails on a finding that the baseline does not hold, and marks it in the pull request.
name: iterlint
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm install --global ./tools/iterlint.tgz
      - run: iterlint check --baseline iterlint-baseline.json --min-severity information --format github
