// Filmstrips and waveforms. Each lane has one canvas, as wide as what can be seen of it.

import { Downloads } from "./downloads.js";
import { clamp, sourceFrame, sourceTime } from "./times.js";

const labelHeight = 18;
const narrowestFilmstrip = 10;
const peaksPerSecond = 100;
const peaksPerFile = 60 * peaksPerSecond;

const frames = new Downloads(async (response) => createImageBitmap(await response.blob()), 400);
const peaks = new Downloads(async (response) => new Uint8Array(await response.arrayBuffer()), 6000);
export const downloads = [frames, peaks];

// Frames lie on a grid of a power of two, so that a new zoom or cut finds most of them fetched. While one is on its way,
// a neighbour from a coarser grid stands in, dimmed.
function tileImage(source, frame, framesPerTile, [first, last]) {
  const nameOn = (spacing) => `${source.key}.frame.${clamp(Math.round(frame / spacing) * spacing, first, last)}.jpg`;
  const spacing = 2 ** Math.floor(Math.log2(Math.max(framesPerTile / 2, 1)));
  const image = frames.get(nameOn(spacing));
  if (image) return { image, opacity: 1 };
  return { image: [2, 4, 8, 16, 32].map((times) => frames.peek(nameOn(times * spacing))).find(Boolean), opacity: 0.4 };
}

// Clips that are too narrow for a picture of their own share one. `shared` holds it for each tile's place in the lane.
function drawFilmstrip(pen, clip, source, view, height, shared) {
  const [left, right] = [view.xOf(clip.start), view.xOf(clip.end)];
  const tall = height - labelHeight;
  const wide = Math.max(Math.round(tall * source.aspect), narrowestFilmstrip);
  pen.save();
  pen.beginPath();
  pen.rect(left, labelHeight, right - left, tall);
  pen.clip();
  if (right - left < narrowestFilmstrip) {
    const start = view.xOf(0);
    for (let tile = Math.floor((left - start) / wide); start + tile * wide < right; ++tile) {
      if (!shared.has(tile)) shared.set(tile, frames.get(clip.thumbnail));
      if (shared.get(tile)) pen.drawImage(shared.get(tile), start + tile * wide, labelHeight, wide, tall);
    }
  } else if (right - left <= wide) {
    const image = frames.get(clip.thumbnail);
    if (image) pen.drawImage(image, (left + right - wide) / 2, labelHeight, wide, tall);
  } else {
    const frameAt = (x) => sourceFrame(source, sourceTime(clip, view.timeAt(x)));
    const ends = [frameAt(left + 0.5), frameAt(right - 0.5)].sort((a, b) => a - b);
    const framesPerTile = (wide / view.pixelsPerSecond) * Math.abs(clip.speed) * source.rate;
    for (let x = left + wide * Math.max(Math.floor(-left / wide), 0); x < Math.min(right, view.width); x += wide) {
      const { image, opacity } = tileImage(source, frameAt((x + Math.min(x + wide, right)) / 2), framesPerTile, ends);
      pen.globalAlpha = opacity;
      if (image) pen.drawImage(image, x, labelHeight, wide - 1, tall);
    }
  }
  pen.restore();
}

// The highest peak between two times of a source, from 0 to 1.
function peakFinder(source, stream) {
  let minute = -1;
  let bytes = null;
  return (one, other) => {
    const first = Math.max(Math.floor(Math.min(one, other) * peaksPerSecond + 1e-6), 0);
    const end = Math.max(Math.ceil(Math.max(one, other) * peaksPerSecond - 1e-6), first + 1);
    let highest = 0;
    for (let at = first; at < end; ++at) {
      if (Math.floor(at / peaksPerFile) !== minute) {
        minute = Math.floor(at / peaksPerFile);
        bytes = peaks.get(`${source.key}.peaks.${stream}.${minute}.bin`);
      }
      highest = Math.max(highest, bytes?.[at % peaksPerFile] ?? 0);
    }
    return highest / 255;
  };
}

function gainAt({ gains, start, end }, seconds) {
  const at = clamp((seconds - start) / (end - start), 0, 1) * (gains.length - 1);
  return gains[Math.floor(at)] + (at % 1) * (gains[Math.ceil(at)] - gains[Math.floor(at)]);
}

// Heights are square roots of amplitudes, so that quiet speech can be told from silence. A tone is a band.
function drawWaveform(pen, clip, source, view, height) {
  const peakBetween = source ? peakFinder(source, clip.stream) : () => 0.5;
  const room = height - labelHeight + 2;
  const middle = height - 1 - room / 2;
  const end = Math.min(Math.floor(view.xOf(clip.end)), view.width);
  pen.fillStyle = "#8fe3b9";
  for (let x = Math.max(Math.round(view.xOf(clip.start)), 0); x < end; ++x) {
    const [from, to] = [x, x + 1].map((edge) => clamp(view.timeAt(edge), clip.start, clip.end));
    const level = peakBetween(sourceTime(clip, from), sourceTime(clip, to)) * Math.sqrt(gainAt(clip, (from + to) / 2));
    const tall = clamp(level * room, 0.5, room);
    pen.fillRect(x, middle - tall / 2, 1, tall);
  }
}

// `view` maps times to the canvas's pixels.
export function drawLane(canvas, lane, sources, view) {
  const height = canvas.parentNode.clientHeight;
  canvas.style.width = `${view.width}px`;
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  const shared = new Map();
  for (const clip of lane.clips) {
    if (view.xOf(clip.end) <= 0 || view.xOf(clip.start) >= view.width) continue;
    if (clip.kind === "footage") drawFilmstrip(pen, clip, sources[clip.source], view, height, shared);
    if (clip.kind === "sound") drawWaveform(pen, clip, sources[clip.source], view, height);
  }
}
