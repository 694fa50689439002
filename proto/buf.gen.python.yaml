version: v2
plugins:
  - protoc_builtin: python
    protoc_path: &protoc [python, -m, grpc_tools.protoc]
    out: ../client-python/src
  - protoc_builtin: pyi
    protoc_path: *protoc
    out: ../client-python/src
