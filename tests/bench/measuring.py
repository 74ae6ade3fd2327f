"""Runs commands and measures them and their output."""
import os
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(__file__).resolve().parents[2] / "build"
VIDLANG = str(Path(os.environ.get("VIDLANG", BUILD / "vidlang")).resolve())
FOOTAGE = Path(os.environ.get("VIDLANG_FOOTAGE", BUILD / "bench")).resolve()


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command: list[str]) -> Cost:
    with tempfile.TemporaryFile() as log:
        began = time.perf_counter()
        process = subprocess.Popen(command, cwd=FOOTAGE, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
        if status != 0:
            log.seek(0)
            raise SystemExit(f"{command[0]} failed:\n{log.read().decode(errors='replace')[-2000:]}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)


def typical(costs: list[Cost]) -> Cost:
    """The median times, and the highest peak."""
    return Cost(statistics.median(cost.seconds for cost in costs),
                statistics.median(cost.cpu_seconds for cost in costs), max(cost.megabytes for cost in costs))


def vidlang(script: str, *options: str) -> Cost:
    """With an empty cache, unless the options name one."""
    with tempfile.TemporaryDirectory() as cache:
        own_cache = [] if "--cache-dir" in options else ["--cache-dir", cache]
        return measure([VIDLANG, "-q", "-e", script, *options, *own_cache])


def picture_packets(file: str) -> list[int]:
    """The size of each."""
    lines = subprocess.run(["ffprobe", "-v", "error", "-select_streams", "v", "-show_entries", "packet=size", "-of",
                            "default=nw=1:nk=1", file], cwd=FOOTAGE, capture_output=True, text=True, check=True).stdout
    return [int(line) for line in lines.split()]


def psnr(file: str, reference: str) -> float:
    """Frame n against frame n, from the mean squared error of the whole file."""
    graph = "[0:v]settb=1,setpts=N[a];[1:v]settb=1,setpts=N[b];[a][b]psnr=shortest=1"
    command = ["ffmpeg", "-nostdin", "-i", file, "-i", reference, "-an", "-lavfi", graph, "-f", "null", "-"]
    report = subprocess.run(command, cwd=FOOTAGE, capture_output=True, text=True, check=True).stderr
    return float(re.findall(r"average:(\S+)", report)[-1])
