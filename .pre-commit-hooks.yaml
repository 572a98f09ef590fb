- id: onward
  name: onward
  description: Report every syntax error in Java files. Builds the checker with cargo on first use.
  entry: tools/pre-commit.sh
  language: script
  types: [java]
  require_serial: true
- id: onward-installed
  name: onward
  description: Report every syntax error in Java files, with the `onward` on PATH.
  entry: onward check --force-exclude
  language: system
  types: [java]
  require_serial: true
