// One table gives the keys their actions, the buttons theirs, and the page its list of keys.

import { byId, element, fill } from "./elements.js";

const captions = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓", "-": "−" };
const captionOf = (key) => captions[key] ?? (key.length === 1 ? key.toUpperCase() : key);

// A slider or menu that has the focus keeps the keys that work it, and no others.
function belongsToControl(event) {
  if (event.key === " ") return event.target.matches("select");
  return event.target.matches("input, select") && /^(Arrow|Home|End)/.test(event.key);
}

// Each binding is { help, actions }, with a function of the event for each key. `isReady` says whether they can run.
export function bind(bindings, isReady) {
  const actions = Object.assign({}, ...bindings.map((binding) => binding.actions));
  const actionOf = (event) => {
    const key = event.key === "=" ? "+" : event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
    return isPlain && isReady() && !belongsToControl(event) ? actions[key] : undefined;
  };
  document.addEventListener("keydown", (event) => {
    const action = actionOf(event);
    if (action) event.preventDefault();
    action?.(event);
  });
  // Firefox clicks the focused button when Space comes up.
  document.addEventListener("keyup", (event) => actionOf(event) && event.preventDefault());
  for (const button of document.querySelectorAll("[data-key]")) {
    button.title = `${button.ariaLabel ?? "Key"}: ${captionOf(button.dataset.key)}`;
    button.addEventListener("click", (event) => isReady() && actions[button.dataset.key](event));
  }
  // A control that the pointer has used gives the keys back.
  for (const slider of document.querySelectorAll("input")) {
    slider.addEventListener("pointerup", () => setTimeout(() => slider.blur()));
  }
  for (const menu of document.querySelectorAll("select")) menu.addEventListener("change", () => menu.blur());

  const entries = bindings.map((binding) => {
    const entry = element("span");
    entry.append(...Object.keys(binding.actions).map((key) => element("kbd", "", captionOf(key))), binding.help);
    return entry;
  });
  fill(byId("keys"), entries);
}
