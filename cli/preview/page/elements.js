// Names and messages reach the page only through `textContent`, so they are never markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, className = "", text = "") {
  const node = document.createElement(tag);
  node.className = className;
  node.textContent = text;
  return node;
}

// Takes any number of children, which a spread into `replaceChildren` does not.
export function fill(parent, children) {
  const fragment = document.createDocumentFragment();
  children.forEach((child) => fragment.append(child));
  parent.replaceChildren(fragment);
}

// Leaves an unchanged text alone, so that it can be selected while the page is drawn again.
export function setText(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}
