- id: matchcli-validate
  name: validate market files
  description: Check matchcli market files against the format, and their ids and wages against each other.
  entry: matchcli validate --format table
  language: python
  files: '(^|/)[^/]*markets?(/.*|[^/]*)\.(json|ya?ml)$'
  exclude: '(matching|\.schema)[^/]*$'
  require_serial: true # validate spreads the work itself when that pays
