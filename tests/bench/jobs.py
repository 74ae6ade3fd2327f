"""The benchmark's jobs, each written for VidLang and for every peer. Commands run in the footage folder."""
from dataclasses import dataclass

from footage import CLIP_SECONDS, CLIPS, RATE
from measuring import FOOTAGE

# brightness 1.1, contrast 1.1 and saturation 1.2, in each tool's own terms.
GRADE = "brightness 1.1 |> contrast 1.1 |> saturation 1.2"
GRADE_TABLES = {"y": "clip(1.21*val-13.81,16,235)", **dict.fromkeys("uv", "clip(1.32*val-40.46,16,240)")}
GRADE_BALANCE = "videobalance contrast=1.21 brightness=-0.043 saturation=1.32"
X264 = "-c:v libx264 -preset veryfast -crf 20 -pix_fmt yuv420p".split()


@dataclass(frozen=True)
class Piece:
    file: str
    start: float
    seconds: float


@dataclass(frozen=True)
class Job:
    name: str
    pieces: list[Piece]
    overlap: float = 0
    graded: bool = False

    def frames(self) -> int:
        return round((sum(piece.seconds for piece in self.pieces) - self.overlap * (len(self.pieces) - 1)) * RATE)

    def starts(self) -> list[float]:
        return [round(sum(piece.seconds - self.overlap for piece in self.pieces[:index]), 6)
                for index in range(len(self.pieces))]

    def script(self, output: str, graded_piece: int | None = None, options: str = "") -> str:
        pieces = [f'open "{piece.file}" |> cut {piece.start:g} {piece.start + piece.seconds:g}'
                  + (f" |> {GRADE}" if self.graded or index == graded_piece else "")
                  for index, piece in enumerate(self.pieces)]
        join = f"crossfade {self.overlap}" if self.overlap else "concat"
        return f'[({"), (".join(pieces)})] |> {join} |> export "{output}" preset: "veryfast" {options}'

    def ffmpeg(self, output: str, encoding: list[str] = X264) -> list[str]:
        """Each input is sought, so only what is used is decoded."""
        command = "ffmpeg -v error -nostdin -y".split()
        for piece in self.pieces:
            command += ["-ss", f"{piece.start:g}", "-t", f"{piece.seconds:g}", "-i", piece.file]
        count = len(self.pieces)
        if self.graded:
            # The sound is untouched, so an expert copies it.
            tables = ":".join(f"{plane}='{formula}'" for plane, formula in GRADE_TABLES.items())
            return command + ["-vf", f"lutyuv={tables}", *encoding, "-c:a", "copy", output]
        if self.overlap:
            graph = "[0:v]null[v0];[0:a]anull[a0]" + "".join(
                f";[v{i - 1}][{i}:v]xfade=duration={self.overlap}:offset={self.starts()[i]}[v{i}]"
                f";[a{i - 1}][{i}:a]acrossfade=d={self.overlap}:c1=qsin:c2=qsin[a{i}]" for i in range(1, count))
        else:
            graph = "".join(f"[{i}:v][{i}:a]" for i in range(count))
            graph += f"concat=n={count}:v=1:a=1[v{count - 1}][a{count - 1}]"
        return command + ["-filter_complex", graph, "-map", f"[v{count - 1}]", "-map", f"[a{count - 1}]", *encoding,
                          *"-c:a aac -aac_coder fast -b:a 192k".split(), output]

    def stream_copy(self, output: str) -> list[str]:
        """It encodes nothing, so each piece starts at the keyframe before it."""
        ranges = "".join(f"file {piece.file}\ninpoint {piece.start:g}\noutpoint {piece.start + piece.seconds:g}\n"
                         for piece in self.pieces)
        (FOOTAGE / "ranges.txt").write_text(ranges)
        return [*"ffmpeg -v error -nostdin -y -f concat -i ranges.txt -c copy".split(), output]

    def melt(self, output: str) -> list[str]:
        command = ["melt", "-quiet", "-profile", "atsc_720p_30"]
        for index, piece in enumerate(self.pieces):
            first = round(piece.start * RATE)
            command += [piece.file, f"in={first}", f"out={first + round(piece.seconds * RATE) - 1}"]
            if self.graded:
                command += ["-attach", "avfilter.lutyuv", *(f"av.{plane}={f}" for plane, f in GRADE_TABLES.items())]
            if self.overlap and index > 0:
                command += ["-mix", str(round(self.overlap * RATE)), "-mixer", "luma", "-mixer", "mix:-1"]
        return command + ["-consumer", f"avformat:{output}", *"vcodec=libx264 preset=veryfast crf=20 pix_fmt=yuv420p"
                          " acodec=aac aac_coder=fast ab=192k real_time=-1 threads=0".split()]

    def ges(self, output: str) -> list[str]:
        command = ["ges-launch-1.0"]
        for piece, start in zip(self.pieces, self.starts()):
            command += ["+clip", piece.file, f"inpoint={piece.start:.6f}", f"duration={piece.seconds:.6f}",
                        f"start={start:.6f}", *(["+effect", GRADE_BALANCE] if self.graded else [])]
        return command + ["--video-caps", f"video/x-raw,format=I420,width=1280,height=720,framerate={RATE}/1",
                          "--audio-caps", "audio/x-raw,rate=48000,channels=2", "-o", output, "-f",
                          # Enumerations go by number: 3 is veryfast, and 5 is constant quality.
                          "video/quicktime,variant=iso:video/x-raw,format=I420->video/x-h264|element-properties,"
                          "speed-preset=3,pass=5,quantizer=20,vbv-buf-capacity=0,key-int-max=250"
                          ":audio/mpeg,mpegversion=4|element-properties,bitrate=192000,aac-coder=2"]


def jumps(count: int) -> list[Piece]:
    return [Piece("long.mp4", round(index * 2.9 % 590, 1), 0.3) for index in range(count)]


JOBS = [
    Job("grade", [Piece("long.mp4", 0, 20)], graded=True),
    Job("trim", [Piece("long.mp4", start, 20) for start in (31.3, 250.7, 520.1)]),
    Job("montage", [Piece(f"clip{index}.mp4", 0, CLIP_SECONDS) for index in range(CLIPS)], overlap=0.5),
    Job("jump", jumps(100)),
]
