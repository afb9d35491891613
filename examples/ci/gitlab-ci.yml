# Part of .gitlab-ci.yml: fails on a finding that the baseline does not hold, and lists it in the merge request.
iterlint:
  image: node:20
  script:
    - npm install --global ./tools/iterlint.tgz
    - iterlint check --baseline iterlint-baseline.json --format gitlab > iterlint-quality.json
  artifacts:
    when: always
    reports:
      codequality: iterlint-quality.json
