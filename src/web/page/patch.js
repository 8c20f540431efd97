// Bringing the document up to date with new HTML. What has not changed stays, and with it the focus, the scroll
// positions and whatever has been typed into a form.

/** @type {(html: string) => DocumentFragment} */
export function parse(html) {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}

/** Makes the children of `old` those of `wanted`. @type {(old: Node, wanted: Node) => void} */
export function patchChildren(old, wanted) {
  const children = [...wanted.childNodes];
  children.forEach((child, at) => {
    const own = old.childNodes[at];
    if (own) patch(own, child);
    else old.appendChild(child);
  });
  while (old.childNodes.length > children.length) old.lastChild?.remove();
}

/** @type {(old: ChildNode, wanted: ChildNode) => void} */
export function patch(old, wanted) {
  if (old.isEqualNode(wanted)) return;
  if (
    !(old instanceof Element && wanted instanceof Element) ||
    old.nodeName !== wanted.nodeName ||
    old.id !== wanted.id
  )
    return old.replaceWith(wanted);
  const hasOtherDefault = ["value", "checked"].some((name) => old.getAttribute(name) !== wanted.getAttribute(name));
  // The planner opens details, and the main module dialogs.
  for (const name of old.getAttributeNames())
    if (!wanted.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  for (const { name, value } of wanted.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  patchChildren(old, wanted);
  if (old instanceof HTMLSelectElement) reset(old);
  else if (old instanceof HTMLInputElement && hasOtherDefault) {
    old.value = old.defaultValue;
    old.checked = old.defaultChecked;
  }
}

/** Shows the option that the program has selected. @type {(select: HTMLSelectElement) => void} */
export function reset(select) {
  select.selectedIndex = Math.max(
    0,
    [...select.options].findIndex((option) => option.defaultSelected),
  );
}
