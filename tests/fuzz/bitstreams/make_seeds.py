#!/usr/bin/env python3
"""Writes a first corpus for fuzz_bitstreams. Usage: make_seeds.py FOLDER"""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

X265 = "-c:v libx265 -x265-params log-level=none:info=0"
# In the target's order of codecs: two ways to encode each.
ENCODES = [
    [("a.mp4", "-c:v libx264"),
     ("b.ts", "-c:v libx264 -profile:v main -x264-params nal-hrd=vbr -maxrate 1M -bufsize 1M")],
    [("a.mp4", X265), ("b.ts", X265 + ":temporal-layers=1:slices=2")],
    [("a.webm", "-c:v libvpx-vp9"), ("b.webm", "-c:v libvpx-vp9 -error-resilient 1")],
    [("a.mp4", "-c:v libsvtav1"), ("b.mkv", "-c:v libaom-av1 -cpu-used 8")],
    [("a.mov", "-c:v prores_ks -profile:v 2"), ("b.mov", "-c:v prores_aw")],
    [("a.mov", "-c:v dnxhd -profile:v dnxhr_lb -pix_fmt yuv422p")] * 2,
]


def from_hex_dump(dump: str) -> bytes:
    return bytes.fromhex("".join(line[10:49] for line in dump.splitlines()))


def header_and_packets(file: Path, options: str) -> list[bytes]:
    subprocess.run(["ffmpeg", "-y", "-f", "lavfi", "-i", "color=gray:s=256x128", "-frames:v", "30", *options.split(),
                    file], check=True, capture_output=True)
    found = json.loads(subprocess.run(["ffprobe", "-show_streams", "-show_packets", "-show_data", "-of", "json", file],
                                      check=True, capture_output=True).stdout)
    dumps = [found["streams"][0].get("extradata", ""), *(packet["data"] for packet in found["packets"][:2])]
    return [from_hex_dump(dump) for dump in dumps]


def main() -> None:
    corpus = Path(sys.argv[1])
    corpus.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        for codec, encodes in enumerate(ENCODES):
            parts = [part for name, options in encodes for part in header_and_packets(Path(scratch, name), options)]
            (corpus / f"seed-{codec}").write_bytes(b"NEXT".join([bytes([codec]), *parts]))


if __name__ == "__main__":
    main()
