- id: iterlint
  name: iterlint
  description: Find C++ iterator invalidation, stale references and unchecked access.
  entry: iterlint check
  language: node
  types: [c++]
  # iterlint runs its own threads, and one process reads each header once.
  require_serial: true
