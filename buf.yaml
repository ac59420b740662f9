version: v2
modules:
  - path: proto
lint:
  use:
    - STANDARD
  # Every problem shares its responses, and Solve and StreamProgress share
  # their request, so that one reactor and one client serve them all.
  except:
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_REQUEST_STANDARD_NAME
    - RPC_RESPONSE_STANDARD_NAME
  ignore_only:
    PACKAGE_VERSION_SUFFIX:
      - proto/rondo/wire
breaking:
  use:
    - FILE
