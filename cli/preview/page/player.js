// The playhead. The draft's video drives it while that plays forwards, and otherwise follows it.

import { byId } from "./elements.js";
import { clamp } from "./times.js";

const fastest = 8;

let grid = { rate: 30, frames: 1 };
let position = 0;
// 0 is paused, and a negative speed plays backwards.
let speed = 0;
// The first frame and the last, while looping.
let loop = null;
let draft = "";
let loading = "";
let sought = null;
let lastTick = 0;

const video = () => byId("player");
const videoLeads = () => speed > 0 && draft !== "";
// In the middle of a frame, rounding cannot pick its neighbour.
const middleOf = (number) => (number + 0.5) / grid.rate;

export const frame = () => clamp(Math.floor(position * grid.rate), 0, grid.frames - 1);
export const shuttleSpeed = () => speed;
export const shownDraft = () => draft;

function moveVideo() {
  if (draft !== "" && sought !== frame() && !video().seeking) {
    sought = frame();
    video().currentTime = middleOf(sought);
  }
}

export function seek(number) {
  position = middleOf(clamp(number, 0, grid.frames - 1));
  if (videoLeads()) video().currentTime = position;
  else moveVideo();
}

export function setGrid(newGrid) {
  grid = newGrid;
  sought = null;
  if (speed === 0) seek(frame());
}

export function setLoop(frames) {
  loop = frames;
}

export function setVolume(level) {
  video().volume = level;
}

export function setSpeed(newSpeed) {
  const [first, last] = loop ?? [0, grid.frames - 1];
  const starts = speed <= 0 && newSpeed > 0;
  const from = starts && (frame() >= last || frame() < first) ? first : frame();
  const led = videoLeads();
  speed = newSpeed;
  sought = null;
  if (videoLeads()) {
    if (!led) seek(from);
    video().playbackRate = speed;
    // A pause that comes before playing has begun rejects this, and is no fault.
    video().play().catch(() => {});
  } else {
    video().pause();
    seek(from);
  }
}

export const togglePlay = () => setSpeed(speed === 0 ? 1 : 0);
// Each further press in one direction doubles the speed.
export const shuttle = (direction) => setSpeed(speed * direction > 0 ? clamp(2 * speed, -fastest, fastest) : direction);

export function tick(now) {
  const elapsed = Math.min((now - lastTick) / 1000, 0.25);
  lastTick = now;
  position = videoLeads() ? video().currentTime : position + speed * elapsed;
  const [first, last] = loop ?? [0, grid.frames - 1];
  const passedEnd = speed > 0 && (position >= (last + 1) / grid.rate || (videoLeads() && video().ended));
  const passedStart = speed < 0 && position < first / grid.rate;
  if ((passedEnd || passedStart) && loop) {
    seek(passedEnd ? first : last);
    setSpeed(speed);
  } else if (passedEnd || passedStart) {
    setSpeed(0);
  }
  if (!videoLeads()) moveVideo();
}

function settled(node, event) {
  return new Promise((resolve, reject) => {
    node.addEventListener(event, resolve, { once: true });
    node.addEventListener("error", () => reject(new Error("This browser cannot play the draft")), { once: true });
  });
}

function release(node) {
  node.removeAttribute("src");
  node.load();
}

export function unload() {
  draft = loading = "";
  release(video());
}

// The new draft loads out of sight, and takes over once it shows the same moment.
export async function load(name) {
  if (name === loading) return;
  loading = name;
  const next = document.createElement("video");
  next.preload = "auto";
  next.playsInline = true;
  next.src = `draft/${name}.mp4`;
  try {
    await settled(next, "loadeddata");
    next.currentTime = position;
    await settled(next, "seeked");
  } catch (error) {
    if (name === loading) throw error;
  }
  if (name !== loading) {
    release(next);
    return;
  }
  const old = video();
  next.id = old.id;
  next.volume = old.volume;
  old.replaceWith(next);
  release(old);
  draft = name;
  setSpeed(speed);
}
