- id: matchcli-validate
  name: validate market files
  description: Check matchcli market files against the format, and their ids and wages against each other.
  entry: matchcli validate --only-markets --format table
  language: python
  files: '(?i)(?<![a-z])markets?(?![a-z]).*\.(json|ya?ml)$'
  exclude: '(^|/)\.'
  require_serial: true # validate spreads the work itself when that pays
