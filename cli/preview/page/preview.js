import { byId, clock, element, fill } from "./elements.js";
import * as player from "./player.js";
import * as script from "./script_view.js";
import * as timeline from "./timeline.js";

const retryMilliseconds = 700;

let draft = "";
let sheet = null;
let selection = null;
let shownProblems = "";

function select(entry) {
  selection = entry;
  timeline.mark(entry);
  if (!entry) {
    byId("details").textContent = "Click a clip to see the line behind it.";
    return;
  }
  const { clip } = entry;
  const to = clip.from + (clip.end - clip.start) * clip.speed;
  const range = clip.from === null ? [] : [`${clock(clip.from)} to ${clock(Math.max(to, 0))}`];
  const line = clip.line > 0 ? [`line ${clip.line}`] : [];
  byId("details").textContent = [clip.name, ...range, ...timeline.traitsOf(clip), ...line].join(" · ");
  script.showLine(clip.file, clip.line);
}

async function loadDraft(name) {
  const [next] = await Promise.all([
    fetch(`draft/${name}.json`).then((response) => response.json()),
    player.load(`draft/${name}.mp4`),
  ]);
  draft = name;
  sheet = next;
  timeline.draw(sheet);
  script.setFiles(sheet.files);
  select(selection && timeline.entryAt(selection.lane, (selection.clip.start + selection.clip.end) / 2));
  fill(byId("exports"), sheet.exports.map((file) => element("option", "", file)));
  byId("exports").selectedIndex = sheet.chosen;
  byId("exports").hidden = sheet.exports.length < 2;
  byId("length").textContent = `/ ${clock(sheet.length)}`;
  byId("placeholder").textContent = sheet.rate ? "" : "Audio only";
}

function showStatus(kind, text) {
  byId("status").className = kind;
  byId("status").textContent = text;
}

function showProblems(problems) {
  if (JSON.stringify(problems) === shownProblems) return;
  shownProblems = JSON.stringify(problems);
  const cards = problems.map(({ severity, text }) => {
    const [message, ...excerpt] = text.trimEnd().split("\n");
    const card = element("div", severity);
    card.append(element("p", "", message), element("pre", "", excerpt.join("\n")));
    return card;
  });
  fill(byId("problems"), cards);
}

async function show(state) {
  document.title = `${state.script} · VidLang`;
  byId("name").textContent = state.script;
  byId("progress").style.width = state.working ? `${100 * state.progress}%` : "0";
  showProblems(state.problems);
  if (state.draft !== draft && state.draft !== "") await loadDraft(state.draft);
  timeline.showThumbnails(state.thumbnails);
  const errors = state.problems.filter((problem) => problem.severity === "error").length;
  if (state.working) {
    showStatus("working", `Rendering ${Math.round(100 * state.progress)}%`);
  } else if (errors > 0) {
    showStatus("error", `${errors} ${errors === 1 ? "error" : "errors"}${draft ? " · showing the last good draft" : ""}`);
  } else {
    showStatus("ready", "Up to date");
  }
}

async function follow() {
  let revision = "";
  for (;;) {
    try {
      const reply = await (await fetch(`state?after=${revision}`)).json();
      revision = reply.revision;
      await show(reply.state);
    } catch (error) {
      revision = "";
      showStatus("error", error instanceof TypeError ? "The preview is not running" : error.message);
      await new Promise((resolve) => setTimeout(resolve, retryMilliseconds));
    }
  }
}

function animate() {
  const now = clock(player.time());
  if (byId("time").textContent !== now) byId("time").textContent = now;
  byId("play").classList.toggle("playing", player.isPlaying());
  timeline.movePlayhead(player.time(), player.isPlaying());
  requestAnimationFrame(animate);
}

// Lands in the middle of a frame, where rounding cannot pick its neighbour.
function step(frames) {
  const rate = sheet.rate ?? 30;
  player.pause();
  player.seek((Math.floor(player.time() * rate) + frames + 0.5) / rate);
}

function onKey(event) {
  const leap = (seconds) => (event.shiftKey ? player.seek(player.time() + seconds) : step(seconds));
  const action = {
    " ": player.togglePlay,
    ArrowLeft: () => leap(-1),
    ArrowRight: () => leap(1),
    Home: () => player.seek(0),
    End: () => player.seek(sheet.length),
  }[event.key];
  if (action && sheet && !event.altKey && !event.ctrlKey && !event.metaKey && !event.target.matches("input, select")) {
    event.preventDefault();
    action();
  }
}

function listenToTimeline() {
  const reel = byId("reel");
  reel.addEventListener("pointerdown", (event) => {
    if (!sheet || event.button !== 0) return;
    reel.setPointerCapture(event.pointerId);
    player.seek(timeline.timeAt(event.clientX));
    select(timeline.entryOf(event.target) ?? selection);
  });
  reel.addEventListener("pointermove", (event) => {
    if (reel.hasPointerCapture(event.pointerId)) player.seek(timeline.timeAt(event.clientX));
  });
  // A click without a position comes from the keyboard.
  reel.addEventListener("click", (event) => {
    const entry = event.detail === 0 && timeline.entryOf(event.target);
    if (!entry) return;
    player.seek(entry.clip.start);
    select(entry);
  });
}

listenToTimeline();
document.addEventListener("keydown", onKey);
window.addEventListener("resize", timeline.drawRuler);
byId("play").addEventListener("click", player.togglePlay);
byId("stage").addEventListener("click", player.togglePlay);
byId("volume").addEventListener("input", (event) => player.setVolume(event.target.valueAsNumber));
byId("zoom").addEventListener("input", (event) => timeline.zoom(2 ** event.target.valueAsNumber));
byId("exports").addEventListener("change", (event) => fetch(`choose?export=${event.target.selectedIndex}`, { method: "POST" }));
animate();
follow();
