"""Builds the benchmark's footage from the camera clip in Debian's python3-imageio."""
import subprocess
from pathlib import Path

RATE = 30
CLIPS = 10
CLIP_SECONDS = 6
# What a camera would write: better than the jobs' output, with a keyframe at least every 2 s.
CAMERA = "-c:v libx264 -preset veryfast -crf 18 -g 60 -pix_fmt yuv420p".split() + [
    part for tag in ("-colorspace", "-color_primaries", "-color_trc") for part in (tag, "bt709")]
SOUND = "-c:a aac -aac_coder fast -b:a 192k -ar 48000 -ac 2".split()


def ffmpeg(*arguments: str | Path | float) -> None:
    subprocess.run(["ffmpeg", "-v", "error", "-nostdin", "-y", *map(str, arguments)], check=True)


def packaged(package: str, name: str) -> str:
    listing = subprocess.run(["dpkg", "-L", package], capture_output=True, text=True, check=True).stdout
    return next(line for line in listing.splitlines() if line.endswith("/" + name))


def build(folder: Path) -> None:
    """Writes long.mp4 (10 minutes) and clip0.mp4 to clip9.mp4, all 720p30 with sound, unless they are there."""
    if (folder / "long.mp4").exists():
        return
    folder.mkdir(parents=True, exist_ok=True)
    camera = packaged("python3-imageio", "cockatoo.mp4")
    speech = folder / "speech.wav"
    ffmpeg("-i", packaged("forensics-samples-files", "movie-hello.mp4"), "-af", "volume=0.5", speech)
    # The clip has 20 frames a second. Playing them faster gives 30 with none repeated.
    picture = folder / "picture.mp4"
    ffmpeg("-stream_loop", 2, "-i", camera, "-an", "-vf", f"setpts=N/{RATE}/TB", "-r", RATE, *CAMERA, picture)
    for index in range(CLIPS):
        ffmpeg("-ss", index * 2.1, "-i", picture, "-i", speech, "-t", CLIP_SECONDS, *CAMERA, *SOUND,
               folder / f"clip{index}.mp4")
    draft = folder / "draft.mp4"
    ffmpeg("-stream_loop", -1, "-i", picture, "-stream_loop", -1, "-i", speech, "-t", 600, "-c:v", "copy",
           *SOUND, draft)
    draft.rename(folder / "long.mp4")
