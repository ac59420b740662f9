"""Generates the messages from the repository's .proto files while building."""

from pathlib import Path

import google.protobuf
import grpc_tools
from grpc_tools import protoc
from setuptools import setup
from setuptools.command.build_py import build_py

PROTO = Path(__file__).resolve().parents[2] / "proto"


class BuildWithMessages(build_py):
    def run(self) -> None:
        super().run()
        standard = Path(grpc_tools.__file__).parent / "_proto"
        outputs = [f"--python_out={self.build_lib}", f"--pyi_out={self.build_lib}"]
        sources = [str(path) for path in PROTO.rglob("*.proto")]
        if protoc.main(["protoc", f"-I{PROTO}", f"-I{standard}", *outputs, *sources]):
            raise RuntimeError(f"cannot compile {PROTO}")
        for package in ("v1", "wire"):
            Path(self.build_lib, "rondo", package, "__init__.py").touch()


setup(
    cmdclass={"build_py": BuildWithMessages},
    # Generated code needs a runtime that is no older than its generator.
    install_requires=["grpcio>=1.51", f"protobuf>={google.protobuf.__version__}"],
)
