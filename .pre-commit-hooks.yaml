- id: iterlint
  name: iterlint
  description: Find C++ iterator invalidation, stale references and unchecked access.
  entry: iterlint check
  language: node
  # pre-commit's own `c++` type leaves out several of these.
  files: '\.([cC]([pP][pP]?|[cC]|[xX][xX]|\+\+)|C|[hH]([pP][pP]|[hH]|[xX][xX]|\+\+)?|cppm|ccm|cxxm|ixx|inl|ipp|tpp|tcc|txx)$'
  # iterlint runs its own threads, and one process reads each header once.
  require_serial: true
