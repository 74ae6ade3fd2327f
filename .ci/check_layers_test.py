#!/usr/bin/env python3
"""Breaks each rule of check_layers.py in a small project."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOUND_PROJECT = {
    "backends/base/CMakeLists.txt": "vidlang_library(base PUBLIC fmt::fmt)",
    "backends/base/base.h": "",
    "backends/hash/CMakeLists.txt": "vidlang_library(hash PUBLIC base)",
    "backends/hash/hash.h": "",
    "backends/plan/CMakeLists.txt": "vidlang_library(plan\n    PUBLIC base # hash\n    PRIVATE hash)",
    "backends/plan/plan.h": '#include "backends/hash/hash.h"',
    "backends/ffmpeg/libav/CMakeLists.txt": "vidlang_library(libav PUBLIC PkgConfig::libav)",
    "backends/ffmpeg/libav/libav.h": "#include <libavutil/avutil.h>\n#if LIBAVUTIL_VERSION_MAJOR > 57",
    "backends/ffmpeg/CMakeLists.txt": "vidlang_module(ffmpeg libav)",
    "backends/ffmpeg/module.cpp": "#include <libswscale/swscale.h>",
    "ast/eval/CMakeLists.txt": "vidlang_library(eval PUBLIC plan)",
    "ast/eval/eval.h": '#include "backends/base/base.h"',
    "cli/CMakeLists.txt": "add_executable(program)\ntarget_link_libraries(program PRIVATE eval)",
    "cli/cli.h": '#include <vector>\n#include "ast/eval/eval.h"\n#include "backends/base/base.h"',
}


class LayerCheck(unittest.TestCase):
    def check(self, changes: dict[str, str]) -> tuple[int, str]:
        with tempfile.TemporaryDirectory() as root:
            subprocess.run(["git", "init", "--quiet", root], check=True, capture_output=True)
            for name, text in (SOUND_PROJECT | changes).items():
                Path(root, name).parent.mkdir(parents=True, exist_ok=True)
                Path(root, name).write_text(text)
            result = subprocess.run([sys.executable, str(Path(__file__).with_name("check_layers.py")), root],
                                    capture_output=True, text=True)
        return result.returncode, result.stderr

    def expect_fault(self, changes: dict[str, str], words: str) -> None:
        status, faults = self.check(changes)
        self.assertEqual((status, faults.count("\n")), (1, 1), faults)
        self.assertIn(words, faults)

    def test_a_sound_project_passes(self) -> None:
        self.assertEqual(self.check({}), (0, ""))

    def test_a_folder_that_is_not_linked(self) -> None:
        for include in ('"backends/plan/plan.h"', "<backends/plan/plan.h>", '"../plan/plan.h"'):
            self.expect_fault({"backends/base/a.cpp": "#include " + include}, "links no target of backends/plan/")

    def test_a_private_link_is_not_passed_on(self) -> None:
        self.expect_fault({"ast/eval/a.cpp": '\n#include "backends/hash/hash.h"'}, "ast/eval/a.cpp:2: ")

    def test_a_higher_layer_even_if_it_is_linked(self) -> None:
        for folder, header in (("backends", "ast/eval/eval.h"), ("backends", "cli/cli.h"), ("ast", "cli/cli.h")):
            self.expect_fault({f"{folder}/new/CMakeLists.txt": "vidlang_library(new PUBLIC eval program)",
                               f"{folder}/new/a.cpp": f'#include "{header}"'}, f"{folder}/ may not use")

    def test_an_engine_outside_its_folder(self) -> None:
        for header in ("libavcodec/avcodec.h", "gst/gst.h", "antlr4-runtime.h", "VidLangParser.h"):
            self.expect_fault({"cli/a.cpp": f"#include <{header}>"}, "which belongs in")

    def test_an_engine_that_a_test_does_not_link(self) -> None:
        self.expect_fault({"tests/CMakeLists.txt": "vidlang_tests(some unit base)",
                           "tests/a.cpp": "#include <gst/gst.h>"}, "does not link PkgConfig::gstreamer")

    def test_a_version_macro_outside_libav(self) -> None:
        for macro in ("LIBAVFORMAT_VERSION_MAJOR", "LIBSWRESAMPLE_VERSION_INT", "FF_API_OLD_CHANNEL_LAYOUT"):
            self.expect_fault({"backends/ffmpeg/a.cpp": "#if " + macro}, "uses " + macro)

    def test_a_crowded_folder(self) -> None:
        self.assertEqual(self.check({f"tests/scripts/{n}.vl": "" for n in range(30)}), (0, ""))
        self.expect_fault({f"tests/scripts/{n}.vl": "" for n in range(31)}, "holds 31 source files")


if __name__ == "__main__":
    unittest.main()
