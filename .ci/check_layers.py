#!/usr/bin/env python3
"""Checks that each folder includes only what its layer may. Usage: check_layers.py [ROOT]

What a folder may include is read from the CMakeLists, so a new folder needs no entry here.
"""

import re
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

MOST_SOURCE_FILES = 30
CPP_SUFFIXES = {".cpp", ".h", ".def"}
SOURCE_SUFFIXES = CPP_SUFFIXES | {".vl", ".py", ".js", ".lua"}

# Whatever a CMakeLists links, the first of each pair never includes the second.
FORBIDDEN = [("backends", "ast"), ("backends", "cli"), ("ast", "cli"),
             ("backends", "tests"), ("ast", "tests"), ("cli", "tests")]

VERSION_MACRO = re.compile(r"\b(?:LIB(?:AV|SW|POSTPROC)[A-Z]*_VERSION\w*|AV_VERSION_\w+|FF_API_\w+)")
VERSION_FOLDER = "backends/ffmpeg/libav"


@dataclass(frozen=True)
class Engine:
    headers: str  # A pattern for the start of an included name.
    target: str
    folders: tuple[str, ...]  # The tests of an engine may use it too, if they link it.


ENGINES = [
    Engine(r"lib(av|sw|postproc)\w*/", "PkgConfig::libav", ("backends/ffmpeg",)),
    Engine(r"gst/", "PkgConfig::gstreamer", ("backends/gstreamer",)),
    Engine(r"antlr|VidLang\w*\.h|generated/", "antlr4::runtime", ("ast/syntax", "generated")),
]


@dataclass
class Target:
    folder: PurePosixPath
    links: set[str] = field(default_factory=set)
    public_links: set[str] = field(default_factory=set)

    def link(self, words: list[str]) -> None:
        is_public = False
        for word in words:
            if word in ("PUBLIC", "INTERFACE", "PRIVATE"):
                is_public = word != "PRIVATE"
            else:
                self.links.add(word)
                if is_public:
                    self.public_links.add(word)


def cmake_calls(text: str) -> Iterator[tuple[str, list[str]]]:
    for command, arguments in re.findall(r"(\w+)\(([^()]+)\)", re.sub(r"#.*", "", text)):
        yield command, arguments.split()


def is_under(path: PurePosixPath, *folders: str) -> bool:
    return any(path.is_relative_to(folder) for folder in folders)


class Project:
    def __init__(self, root: Path) -> None:
        listing = subprocess.run(["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"],
                                 cwd=root, check=True, capture_output=True, text=True).stdout
        self.root = root
        self.files = {PurePosixPath(name) for name in listing.split("\0") if (root / name).is_file()}
        self.targets: dict[str, Target] = {}
        for path in self.files:
            if path.name == "CMakeLists.txt":
                self.read_targets(path)

    def text_of(self, path: PurePosixPath) -> str:
        return (self.root / path).read_text(encoding="utf-8", errors="replace")

    def read_targets(self, cmake_lists: PurePosixPath) -> None:
        for command, words in cmake_calls(self.text_of(cmake_lists)):
            if command == "vidlang_module":
                words[0] = "vidlang_module_" + words[0]
            if command in ("add_library", "add_executable"):
                self.targets.setdefault(words[0], Target(cmake_lists.parent))
            elif command in ("vidlang_library", "vidlang_module", "vidlang_tests", "target_link_libraries"):
                self.targets.setdefault(words[0], Target(cmake_lists.parent)).link(words[1:])

    def owner_of(self, path: PurePosixPath) -> PurePosixPath:
        """The nearest folder above a file that has a CMakeLists."""
        return next((folder for folder in path.parents if folder / "CMakeLists.txt" in self.files), PurePosixPath())

    def linked_by(self, folder: PurePosixPath) -> set[str]:
        """What a folder's targets link, directly or through PUBLIC links."""
        waiting = [link for target in self.targets.values() if target.folder == folder for link in target.links]
        linked: set[str] = set()
        while waiting:
            name = waiting.pop()
            if name not in linked and name in self.targets:
                waiting += self.targets[name].public_links
            linked.add(name)
        return linked

    def resolve(self, path: PurePosixPath, name: str) -> PurePosixPath | None:
        """The project's file that an include in `path` names, if it names one."""
        for folder in (self.root / path.parent, self.root):
            if (file := (folder / name).resolve()).is_file() and file.is_relative_to(self.root):
                return PurePosixPath(file.relative_to(self.root))
        return None


def include_fault(project: Project, path: PurePosixPath, name: str) -> str | None:
    owner = project.owner_of(path)
    linked = project.linked_by(owner)
    for engine in ENGINES:
        if re.match(engine.headers, name):
            if not is_under(path, "tests", *engine.folders):
                return f"which belongs in {engine.folders[0]}/"
            return None if engine.target in linked else f"but {owner}/ does not link {engine.target}"
    header = project.resolve(path, name)
    if header is None:
        return None
    for lower, upper in FORBIDDEN:
        if is_under(path, lower) and is_under(header, upper):
            return f"but {lower}/ may not use {upper}/"
    header_owner = project.owner_of(header)
    reached = {owner} | {project.targets[link].folder for link in linked if link in project.targets}
    return None if header_owner in reached else f"but {owner}/ links no target of {header_owner}/"


def file_faults(project: Project, path: PurePosixPath) -> Iterator[str]:
    for number, line in enumerate(project.text_of(path).split("\n"), 1):
        include = re.match(r'\s*#\s*include\s*[<"]([^>"]+)', line)
        if include and (fault := include_fault(project, path, include[1])):
            yield f"{path}:{number}: includes {include[1]}, {fault}"
        macro = VERSION_MACRO.search(line)
        if macro and not is_under(path, VERSION_FOLDER):
            yield f"{path}:{number}: uses {macro[0]}, which belongs in {VERSION_FOLDER}/"


def faults_in(root: Path) -> list[str]:
    project = Project(root.resolve())
    faults = [fault for path in sorted(project.files) if path.suffix in CPP_SUFFIXES
              for fault in file_faults(project, path)]
    sizes = Counter(path.parent for path in project.files if path.suffix in SOURCE_SUFFIXES)
    return faults + [f"{folder}/: holds {size} source files, and {MOST_SOURCE_FILES} is the most"
                     for folder, size in sorted(sizes.items()) if size > MOST_SOURCE_FILES]


if __name__ == "__main__":
    found = faults_in(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent.parent)
    sys.exit("\n".join(found) if found else 0)
