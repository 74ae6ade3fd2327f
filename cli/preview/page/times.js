// Frames, source times and cuts, worked out from a timeline. Nothing here touches the page.

// Audio has no frames, and moves in steps of 10 ms.
const audioRate = 100;

export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

// As a script would write it: "1:05.25".
export function clock(seconds, decimals = 3) {
  const rounded = Number(seconds.toFixed(decimals));
  const minutes = Math.floor(rounded / 60);
  const rest = (rounded - minutes * 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0");
  return minutes < 60 ? `${minutes}:${rest}` : `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${rest}`;
}

// Where frames lie on a grid, a millisecond is well inside half a frame, so `cut` finds the same ones. Elsewhere a frame
// may start just at or before the middle of an output frame, so the time is rounded down to a microsecond.
function literal(seconds, isOnGrid) {
  const rounded = isOnGrid ? Number(seconds.toFixed(3)) : Math.floor(seconds * 1e6 + 0.05) / 1e6;
  return rounded < 60 ? String(rounded) : clock(rounded, 6).replace(/\.?0+$/, "");
}

export function gridOf(timeline) {
  return { rate: timeline.rate ?? audioRate, frames: timeline.frames || Math.max(Math.round(timeline.length * audioRate), 1) };
}

// `ramp` pairs output times with source times, and the speed is steady between two pairs.
function rampedTime(ramp, seconds) {
  let [low, high] = [0, ramp.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (ramp[middle][0] <= seconds) low = middle;
    else high = middle;
  }
  const [[start, from], [end, to]] = [ramp[low], ramp[high]];
  return end > start ? from + ((to - from) * (seconds - start)) / (end - start) : from;
}

// A file without video counts from its first sample.
export function sourceTime(clip, seconds) {
  return (clip.ramp ? rampedTime(clip.ramp, seconds) : clip.from + (seconds - clip.start) * clip.speed) - (clip.lead ?? 0);
}

export const sourceFrame = (source, seconds) => clamp(Math.floor(seconds * source.rate), 0, source.frames - 1);

// In a transition, that is the clip that shows more.
export function clipAt(lane, seconds) {
  const [first, second] = lane.clips.filter((clip) => clip.start <= seconds && seconds < clip.end);
  return second && seconds >= (second.start + first.end) / 2 ? second : first;
}

// What an output frame shows of a source: on the lane named `preferred` if it has one there, else of the highest moving
// video, else of the first still or audio. `start` and `end` are that source frame's times.
export function sourceAt(timeline, frame, preferred) {
  const { rate } = gridOf(timeline);
  // An output frame shows what comes just before its middle.
  const middle = Math.min((frame + 0.5) / rate, timeline.length) - 1e-8;
  const found = timeline.lanes
    .filter((lane) => lane.kind === "video" || lane.kind === "audio")
    .map((lane) => ({ lane, clip: clipAt(lane, middle) }))
    .filter(({ clip }) => clip?.source);
  const { clip } =
    found.find(({ lane }) => lane.name === preferred) ??
    found.find((entry) => entry.lane.kind === "video" && !timeline.sources[entry.clip.source].still) ??
    found[0] ??
    {};
  if (!clip) return null;
  const source = timeline.sources[clip.source];
  const place = { id: clip.source, name: source.name, still: source.still, isOnGrid: source.regular ?? true };
  if (source.rate) {
    const seconds = sourceTime(clip, middle);
    const number = sourceFrame(source, seconds);
    // At a variable rate, only a cut whose frame has the same middle is sure to show the same picture.
    const first = source.regular ? number : Math.max(seconds * source.rate - 0.5, 0);
    return { ...place, frame: number, start: first / source.rate, end: (first + 1) / source.rate };
  }
  const edges = [frame, frame + 1].map((edge) => Math.max(sourceTime(clip, edge / rate), 0));
  return { ...place, start: Math.min(...edges), end: Math.max(...edges) };
}

function cutText(first, last, isOnGrid) {
  const from = first && last ? Math.min(first.start, last.start) : (first?.start ?? 0);
  const times = last ? [from, Math.max(last.end, first?.end ?? 0)] : [from];
  return `cut ${times.map((seconds) => literal(seconds, isOnGrid)).join(" ")}`;
}

// The `cut`s that keep the marked frames, both included: in the source's times if the marks lie in one source, and in
// the edit's. A mark is { frame, lane }, or null.
export function cutsOf(timeline, markIn, markOut) {
  if (!markIn && !markOut) return [];
  const { rate } = gridOf(timeline);
  const marks = [markIn, markOut];
  const inEdit = marks.map((mark) => mark && { start: mark.frame / rate, end: (mark.frame + 1) / rate });
  const whole = timeline.sources[timeline.whole_source];
  if (whole) return [{ of: whole.name, text: cutText(...inEdit, whole.regular ?? true) }];
  const inSource = marks.map((mark) => mark && sourceAt(timeline, mark.frame, mark.lane));
  const places = inSource.filter((_, index) => marks[index]);
  const ofEdit = { of: "the edit", text: cutText(...inEdit, false) };
  if (!places.every((place) => place && !place.still && place.id === places[0].id)) return [ofEdit];
  return [{ of: places[0].name, text: cutText(...inSource, places[0].isOnGrid) }, ofEdit];
}

// The nearest frame before or after `frame` at which a clip, cue or chapter starts or has ended.
export function nextEdit(timeline, frame, direction, others = []) {
  const { rate, frames } = gridOf(timeline);
  const edges = timeline.lanes.flatMap((lane) => lane.clips.flatMap((clip) => [clip.start, clip.end]));
  return [...edges.map((seconds) => Math.round(seconds * rate)), ...others]
    .filter((edge) => (edge - frame) * direction > 0)
    .reduce((best, edge) => ((best - edge) * direction > 0 ? edge : best), direction > 0 ? frames - 1 : 0);
}

// What an export does with a clip, given the ranges of its stream: { label, share, reason }, or null without any.
export function copyingOf(clip, ranges, rate) {
  const overlap = (range) => Math.min(range.end, clip.end) - Math.max(range.start, clip.start);
  const own = ranges.filter((range) => overlap(range) > 0.5 / rate);
  if (own.length === 0) return null;
  const total = (some) => some.reduce((sum, range) => sum + overlap(range), 0);
  const encoded = own.filter((range) => !range.copied).sort((a, b) => overlap(b) - overlap(a));
  const share = 1 - total(encoded) / total(own);
  const partly = `${clamp(Math.round(100 * share), 1, 99)}% copied`;
  const label = encoded.length === 0 ? "copied" : encoded.length === own.length ? "encoded" : partly;
  return { label, share, reason: encoded[0]?.reason ?? "" };
}
