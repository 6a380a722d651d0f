"""Builds liblacis and its data with the project's own makefiles, and puts them in the wheel.

LACIS_BUILD names a folder that is already configured, which saves compiling again.
"""
from __future__ import annotations

import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:  # before setuptools 70
    from wheel.bdist_wheel import bdist_wheel

PROJECT = Path(__file__).resolve().parent.parent


def read_version() -> str:
    found = re.search(r"AC_INIT\(\[lacis\], \[(.*?)\]", (PROJECT / "configure.ac").read_text())
    if found is None:
        raise SystemExit("configure.ac gives no version")
    return found[1]


def configure(build: Path) -> Path:
    if not (PROJECT / "configure").exists():
        (PROJECT / "build-aux" / "m4").mkdir(parents=True, exist_ok=True)
        subprocess.run(["autoreconf", "--install"], cwd=PROJECT, check=True)
    build.mkdir()
    subprocess.run([PROJECT / "configure", "--quiet", "--disable-static"], cwd=build, check=True)
    return build


def install_native(package: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        build = os.environ.get("LACIS_BUILD") or configure(Path(scratch, "build"))
        stage = Path(scratch, "stage")
        make = shutil.which("gmake") or "make"
        subprocess.run([make, "-s", f"-j{os.cpu_count() or 1}", "install", f"DESTDIR={stage}"],
                       cwd=build, check=True)
        library = next(path for suffix in ("so", "dylib")
                       for path in stage.rglob(f"liblacis.{suffix}"))
        shutil.copyfile(library, package / "liblacis.so")
        shutil.rmtree(package / "data", ignore_errors=True)
        shutil.copytree(next(stage.rglob("share/lacis")), package / "data")
    shutil.copyfile(PROJECT / "LICENSE", package / "LICENSE")


class BuildWithLibrary(build_py):
    def run(self) -> None:
        super().run()
        install_native(Path(self.build_lib, "lacis"))


class NativeDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        """The library is called through ctypes, so it suits any version of Python."""
        return "py3", "none", re.sub(r"[-.]", "_", sysconfig.get_platform())


setup(version=read_version(), distclass=NativeDistribution,
      cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": PlatformWheel})
