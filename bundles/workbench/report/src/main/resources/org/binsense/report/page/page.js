"use strict";
const note = document.getElementById("note");
const REACH_PIXELS = 32;
const MOST_NOTES = 4;
let pointed = null;

function hideNote() {
  pointed?.removeAttribute("r");
  pointed?.classList.remove("pointed");
  pointed = null;
  note.hidden = true;
}

// Returns the visible datum nearest to the pointer, then any others that lie under it.
function nearest(panel, event) {
  const toScreen = panel.getScreenCTM();
  const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(toScreen.inverse());
  const distance = (dot, x, y) => Math.hypot(dot.cx.baseVal.value - x, dot.cy.baseVal.value - y);
  const near = [...panel.querySelectorAll("g:not(.off) > [data-note]")]
    .filter(dot => distance(dot, at.x, at.y) * toScreen.a < REACH_PIXELS)
    .sort((a, b) => distance(a, at.x, at.y) - distance(b, at.x, at.y));
  return near.filter(dot => distance(dot, near[0].cx.baseVal.value, near[0].cy.baseVal.value) < 1.5);
}

function showNote(panel, event) {
  const dots = nearest(panel, event);
  hideNote();
  if (dots.length === 0) return;
  pointed = dots[0];
  pointed.setAttribute("r", 7);
  pointed.classList.add("pointed");
  const texts = [...new Set(dots.map(dot => dot.dataset.note))].slice(0, MOST_NOTES);
  note.replaceChildren(
    ...texts.map(text => Object.assign(document.createElement("div"), {textContent: text})));
  note.style.left = "0";
  note.hidden = false;
  const box = pointed.getBoundingClientRect();
  const room = document.documentElement.clientWidth - note.offsetWidth - 8;
  const left = Math.max(8, Math.min(room, box.left + (box.width - note.offsetWidth) / 2));
  const above = box.top - note.offsetHeight - 8;
  note.style.left = `${left + scrollX}px`;
  note.style.top = `${(above >= 0 ? above : box.bottom + 8) + scrollY}px`;
}

for (const figure of document.querySelectorAll("figure")) {
  const hidden = new Set();
  const groups = [...figure.querySelectorAll("[data-keys]")];
  const mark = (style, test) =>
    groups.forEach(group => group.classList.toggle(style, test(group.dataset.keys.split(" "))));
  for (const button of figure.querySelectorAll("[data-key]")) {
    const key = button.dataset.key;
    button.addEventListener("click", () => {
      if (!hidden.delete(key)) hidden.add(key);
      button.setAttribute("aria-pressed", !hidden.has(key));
      mark("off", keys => keys.some(each => hidden.has(each)));
      mark("dim", () => false);
    });
    button.addEventListener("pointerenter", event => {
      if (event.pointerType === "mouse" && !hidden.has(key)) mark("dim", keys => !keys.includes(key));
    });
    button.addEventListener("pointerleave", () => mark("dim", () => false));
  }
  for (const panel of figure.querySelectorAll(".panel")) {
    panel.addEventListener("pointermove", event => showNote(panel, event));
    panel.addEventListener("pointerdown", event => showNote(panel, event));
    // A finger leaves as soon as it lifts, so its note stays until the next touch.
    panel.addEventListener("pointerleave", event => event.pointerType === "mouse" && hideNote());
  }
}
document.addEventListener("pointerdown", event => event.target.closest(".panel") || hideNote());
document.addEventListener("keydown", event => event.key === "Escape" && hideNote());
addEventListener("resize", hideNote);
