"""Builds the Python package's compiled part with CMake. The rest is in pyproject.toml.

TREEROUTE_BUILD_DIR may name a build folder that is already configured with TREEROUTE_BUILD_PYTHON, to reuse its work.
"""
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def configure(folder: Path) -> None:
    options = ["-DCMAKE_BUILD_TYPE=Release", "-DTREEROUTE_BUILD_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}"]
    try:
        import pybind11
        options.append(f"-Dpybind11_DIR={pybind11.get_cmake_dir()}")
    except ImportError:
        options.append("-Upybind11_DIR")  # CMake finds the system's.
    if not shutil.which("cmake") or subprocess.run(["cmake", "-S", ROOT, "-B", folder, *options]).returncode != 0:
        sys.exit("treeroute: a build tool or library is missing. On Debian, scripts/setup-python installs them all.")


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("TREEROUTE_BUILD_DIR") or self.build_temp).resolve()
        if not os.environ.get("TREEROUTE_BUILD_DIR"):
            configure(folder)
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(os.cpu_count() or 1)
        subprocess.run(["cmake", "--build", folder, "--target", "treeroute_python", "--parallel", jobs], check=True)
        module = Path(self.get_ext_fullpath(extension.name))
        module.parent.mkdir(parents=True, exist_ok=True)
        built = folder / "python/treeroute"
        for file in [built / module.name, *built.glob("libtreeroute.so.*")]:
            shutil.copy(file, module.parent)


setup(version=re.findall(r"project\(treeroute VERSION ([\d.]+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("treeroute._core", [])], cmdclass={"build_ext": BuildWithCMake})
