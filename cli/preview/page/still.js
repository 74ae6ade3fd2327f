// The frame at full size, which lies over the draft while that is not playing.

import { byId, setText } from "./elements.js";

// While the draft can stand in, a frame that is only passed on the way is not worth rendering.
const restMilliseconds = 120;

let wanted = "";
let wantedSince = 0;
let shown = "";
let failed = "";
let failure = "";
let isLoading = false;

export const isPending = () => wanted !== "" && wanted !== shown && wanted !== failed;

export function hide() {
  shown = "";
  byId("still").hidden = true;
  delete byId("still").dataset.name;
}

async function load(name, mayShowLate) {
  isLoading = true;
  try {
    const response = await fetch(`draft/${name}`);
    if (!response.ok) throw new Error(await response.text());
    const image = await createImageBitmap(await response.blob());
    if (name === wanted || (mayShowLate && wanted !== "")) {
      const canvas = byId("still");
      canvas.width = image.width;
      canvas.height = image.height;
      canvas.getContext("2d").drawImage(image, 0, 0);
      canvas.hidden = false;
      canvas.dataset.name = shown = name;
    }
    image.close();
  } catch (error) {
    failed = name;
    failure = error.message;
  }
  isLoading = false;
}

// `frame` is null when no still is wanted. `draft` names the edit that the video shows, if any.
export function update(edit, frame, draft) {
  const name = frame === null ? "" : `${edit}.still.${frame}.jpg`;
  if (name !== wanted) [wanted, wantedSince] = [name, performance.now()];
  const draftStandsIn = draft === edit;
  if (shown !== name && (draftStandsIn || name === "" || name === failed)) hide();
  if (isPending() && !isLoading && (!draftStandsIn || performance.now() - wantedSince >= restMilliseconds)) {
    load(name, !draftStandsIn);
  }
  const canvas = byId("still");
  canvas.ariaBusy = isPending();
  const ofDraft = draft === "" ? "" : draftStandsIn ? "Draft" : "Earlier draft";
  setText("quality", canvas.hidden ? ofDraft : `${canvas.width}×${canvas.height}`);
  byId("quality").title = name !== "" && name === failed ? failure : "";
}
