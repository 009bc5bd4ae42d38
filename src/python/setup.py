"""Puts the engine into the package, which pyproject.toml alone cannot do. The checkout builds it, with a JDK and Maven."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ENGINE = Path("swarmcast", "_engine")


def add_engine(tree: str) -> None:
    if (HERE / ENGINE).is_dir():
        return  # A source distribution has it already, as data of the package.
    checkout = HERE.parents[1]
    subprocess.run(["bash", checkout / "swarmcast", "--version"], check=True)
    engine = tree / ENGINE
    shutil.rmtree(engine, ignore_errors=True)
    shutil.copytree(checkout / "target/launcher/lib", engine / "lib")
    (engine / "bin").mkdir()
    for launcher in ("swarmcast", "src/cli/package/swarmcast.bat"):
        shutil.copy(checkout / launcher, engine / "bin")
    for notice in ("LICENSE", "NOTICE"):
        shutil.copy(checkout / notice, engine)


class BuildWithEngine(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            add_engine(self.build_lib)


class SourceWithEngine(sdist):  # type: ignore[misc]
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_engine(base_dir)


setup(cmdclass={"build_py": BuildWithEngine, "sdist": SourceWithEngine})
