import { byId } from "./elements.js";

const video = () => byId("player");

function settled(node, event) {
  return new Promise((resolve, reject) => {
    node.addEventListener(event, resolve, { once: true });
    node.addEventListener("error", () => reject(new Error("This browser cannot play the draft")), { once: true });
  });
}

export const time = () => video().currentTime;
export const isPlaying = () => !video().paused;

export function seek(seconds) {
  video().currentTime = Math.max(0, seconds);
}

export function setVolume(level) {
  video().volume = level;
}

export function pause() {
  video().pause();
}

export function togglePlay() {
  if (isPlaying()) {
    pause();
  } else if (video().src) {
    // A pause that comes before playing has begun rejects this, and is no fault.
    video().play().catch(() => {});
  }
}

// The new draft loads out of sight, and takes over once it shows the same moment.
export async function load(url) {
  const old = video();
  const next = document.createElement("video");
  next.preload = "auto";
  next.src = url;
  await settled(next, "loadeddata");
  for (let reached = 0; reached !== old.currentTime; ) {
    reached = next.currentTime = old.currentTime;
    await settled(next, "seeked");
    if (!old.paused) break;
  }
  const wasPlaying = !old.paused;
  next.id = old.id;
  next.volume = old.volume;
  old.replaceWith(next);
  old.removeAttribute("src");
  old.load();
  if (wasPlaying) togglePlay();
}
