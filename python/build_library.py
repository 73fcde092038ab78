"""The package's build hook: packs libmint's sources, or compiles them with only a C compiler."""

from __future__ import annotations

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

FOLDERS = ("include", "library", "algorithms", "baselines", "core")
# The Makefile's, so that the package's answers are the program's. A test compares the two lists.
FLAGS = (
    "-std=c11",
    "-ffp-contract=off",
    "-fno-math-errno",
    "-fopenmp-simd",
    "-fPIC",
    "-fvisibility=hidden",
)
CLANG_FLAGS = ("-funique-internal-linkage-names",)


def from_environment(name: str, default: str = "") -> list[str]:
    return shlex.split(os.environ.get(name) or default)


def library_files(root: Path) -> list[Path]:
    """The C files of FOLDERS; and each header that they reach, with the source of its name."""
    found: set[Path] = set()
    waiting = [path for folder in FOLDERS for path in (root / folder).rglob("*.[ch]")]
    while waiting:
        path = waiting.pop()
        if path not in found and path.exists():
            found.add(path)
            for name in re.findall(r'^#include "(.+)"', path.read_text("utf-8"), re.MULTILINE):
                waiting += [root / name, (root / name).with_suffix(".c")]
    return sorted(found)


def build_library(root: Path, work: Path) -> Path:
    """Compiles every source of library_files, and has the linker keep what mint.h's functions
    call. A source that does not compile, for want of GLPK say, is only missed if they call it."""

    def run(*command: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command, cwd=root, capture_output=True, text=True, errors="replace", check=False
        )

    found = next(filter(shutil.which, ("cc", "gcc", "clang")), "cc")
    compiler = from_environment("CC", found)
    if not shutil.which(compiler[0]):
        raise RuntimeError(f"mintgraph needs a C compiler, and there is no {compiler[0]}; set CC")
    is_clang = "clang" in run(*compiler, "--version").stdout
    compiler += from_environment("CFLAGS", "-O3")
    flags = [*FLAGS, *CLANG_FLAGS * is_clang, "-ffunction-sections", "-fdata-sections"]
    flags += ["-D_GNU_SOURCE", "-DNDEBUG", "-I.", "-Iinclude"]

    sources = [path for path in library_files(root) if path.suffix == ".c"]
    objects = [work / f"{k}.o" for k in range(len(sources))]

    def compile_one(source: Path, target: Path) -> str:
        done = run(*compiler, *flags, "-c", source.relative_to(root), "-o", target)
        if done.returncode and source.is_relative_to(root / "library"):
            raise RuntimeError(f"libmint does not compile:\n{done.stderr}")
        return done.stderr if done.returncode else ""

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        failures = "".join(pool.map(compile_one, sources, objects))
    library = work / "libmint.so"
    linked = run(
        *compiler,
        *from_environment("LDFLAGS"),
        *("-shared", "-Wl,--gc-sections,-z,defs", "-o", library),
        *filter(Path.exists, objects),
        *("-lm", "-pthread"),
    )
    if linked.returncode:
        raise RuntimeError(f"libmint does not link:\n{failures}{linked.stderr}")
    return library


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.work = tempfile.TemporaryDirectory()
        root = Path(self.root)
        if self.target_name == "sdist":
            for path in library_files(root):
                build_data["force_include"][str(path)] = str(path.relative_to(root))
            return
        library = build_library(root, Path(self.work.name))
        if version == "editable":
            beside_sources = root / "python/mintgraph/libmint.so"
            beside_sources.unlink(missing_ok=True)  # a running program may have it mapped
            shutil.copy(library, beside_sources)
        else:
            build_data["force_include"][str(library)] = "mintgraph/libmint.so"
        # ctypes loads the library, so one wheel serves every release of Python.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.work.cleanup()
