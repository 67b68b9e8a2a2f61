// The front end of explore, as an anywidget module. The kernel computes and draws; this script
// only turns pointing, dragging and typing into events. Each part of the kernel's HTML says in its
// data attributes what it does: display/internal/panel writes them, and internal/scene lists the events.

/**
 * @typedef {object} State
 * @property {DataView<ArrayBuffer>} page HTML in UTF-8, in which the kernel has escaped all text
 * @property {string} code opens the view as it is now
 * @property {number} frame counts the drawings
 * @property {string} error of the last event
 * @property {string} progress of slow work
 *
 * @typedef {{do: string, text?: string, ints?: number[], x?: number, y?: number, dx?: number, dy?: number}} Action
 *
 * @typedef {object} Model
 * @property {<Key extends keyof State>(key: Key) => State[Key]} get
 * @property {(event: string, listener: () => void) => void} on
 * @property {(action: Action) => void} send
 *
 * @typedef {HTMLElement | SVGElement} Part
 */

const ARROWS = ["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"];
/** Pixels that tell a drag from a click. */
const SLACK = 4;
/** Milliseconds between the steps of Play. */
const BEAT = 900;
/** Milliseconds after which a drag stops waiting for the kernel's last drawing. */
const PATIENCE = 2000;

/** @type {WeakSet<EventTarget>} the boxes whose text is newer than what the kernel has seen */
const typedIn = new WeakSet();

/**
 * @param {EventTarget | null} target
 * @param {string} selector
 * @returns {Part | null}
 */
function closest(target, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/**
 * @param {Element} root
 * @param {string} selector
 * @returns {Part[]}
 */
function all(root, selector) {
  return [.../** @type {NodeListOf<Part>} */ (root.querySelectorAll(selector))];
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 * @param {string} className
 */
function append(parent, tag, className) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

/**
 * Gives old the children of fresh. Nodes are kept where they can be, and with them the focus,
 * the caret, the scroll position and a captured pointer.
 * @param {Node} old
 * @param {Node} fresh
 */
function morph(old, fresh) {
  const have = [...old.childNodes];
  const want = [...fresh.childNodes];
  for (const [i, node] of want.entries()) {
    const kept = have[i];
    if (kept?.isEqualNode(node)) continue;
    if (!kept) {
      old.appendChild(node);
    } else if (kept instanceof Element && node instanceof Element && kept.tagName === node.tagName) {
      copyAttributes(kept, node);
      morph(kept, node);
    } else {
      kept.replaceWith(node);
    }
  }
  for (const spare of have.slice(want.length)) spare.remove();
}

/**
 * @param {Element} kept
 * @param {Element} fresh
 */
function copyAttributes(kept, fresh) {
  for (const name of kept.getAttributeNames()) {
    if (!fresh.hasAttribute(name)) kept.removeAttribute(name);
  }
  for (const { name, value, namespaceURI } of fresh.attributes) {
    if (kept.getAttribute(name) !== value) kept.setAttributeNS(namespaceURI, name, value);
  }
  if (kept instanceof HTMLInputElement && !typedIn.has(kept)) kept.value = kept.defaultValue;
}

/** One view of the widget. */
class Explorer {
  /** @type {Part | null} */ pointed = null;
  /** @type {Action | null} the latest move of a drag, held back until the kernel has drawn */ held = null;
  /** @type {string | undefined} the variable whose chip is to keep the focus */ moved;
  sentAt = 0;
  player = 0;
  dragged = false;

  /**
   * @param {Model} model
   * @param {HTMLElement} el
   */
  constructor(model, el) {
    this.model = model;
    this.root = append(el, "div", "sb-explore tex2jax_ignore mathjax_ignore");
    this.root.dataset.lmSuppressShortcuts = "true"; // or JupyterLab would take the keys
    this.page = append(this.root, "div", "sb-page");
    this.status = append(this.root, "div", "sb-status");
    this.status.role = "alert";
    const footer = append(this.root, "div", "sb-footer");
    this.code = append(footer, "code", "sb-code");
    const copy = Object.assign(append(footer, "button", ""), { type: "button", textContent: "Copy" });
    copy.addEventListener("click", () => this.copyCode());

    this.page.addEventListener("pointerover", (event) => this.point(event.target));
    this.page.addEventListener("pointerleave", () => this.point(null));
    this.page.addEventListener("focusin", (event) => this.point(event.target));
    this.page.addEventListener("focusout", (event) => this.leave(event.target));
    this.page.addEventListener("pointerdown", (event) => this.press(event));
    this.page.addEventListener("click", (event) => this.click(event));
    this.page.addEventListener("input", (event) => this.type(event.target));
    this.page.addEventListener("keydown", (event) => this.key(event));
    model.on("change:frame", () => this.draw());
    model.on("change:progress", () => this.report());
    this.draw();
  }

  draw() {
    const template = document.createElement("template");
    template.innerHTML = new TextDecoder().decode(this.model.get("page"));
    const chosen = all(this.page, "tr.sb-chosen")[0]?.dataset.name;
    const group = closest(this.page.contains(document.activeElement) ? document.activeElement : null, "[data-group]");
    morph(this.page, template.content);
    this.code.textContent = this.model.get("code");
    this.keepFocus(group);
    const row = all(this.page, "tr.sb-chosen")[0];
    if (row && row.dataset.name !== chosen) reveal(row);
    this.markPlayer();
    this.point(this.pointed?.isConnected ? this.pointed : null);
    this.report();
    this.sentAt = 0;
    if (this.held) this.sendMove(this.held);
  }

  /**
   * Makes each table one stop of the Tab key, and finds the focus a place if its part has moved or gone.
   * @param {Part | null} focused the table that had the focus
   */
  keepFocus(focused) {
    for (const group of all(this.page, "[data-group]")) {
      const items = all(group, "[data-item]");
      const stop = items.find((item) => item === document.activeElement) ?? items[0];
      stop?.setAttribute("tabindex", "0");
      if (group === focused && !group.contains(document.activeElement)) items.at(-1)?.focus();
    }
    if (closest(document.activeElement, "[data-variable]")) {
      all(this.page, `[data-variable="${this.moved}"]`)[0]?.focus();
    }
    this.moved = undefined;
  }

  report() {
    const progress = this.model.get("progress");
    this.status.textContent = progress || this.model.get("error");
    this.status.classList.toggle("sb-error", !progress);
  }

  copyCode() {
    getSelection()?.selectAllChildren(this.code);
    navigator.clipboard?.writeText(this.model.get("code")).catch(() => {}); // the selection can still be copied
  }

  /**
   * Lights what a part names, and shows its note.
   * @param {EventTarget | null} target
   */
  point(target) {
    this.pointed = closest(target, "[data-lights], [data-note]");
    const { lights = "", targets = "", note } = this.pointed?.dataset ?? {};
    const [lit, aimed] = [lights.split(" "), targets.split(" ")];
    for (const part of all(this.page, "[data-name]")) {
      part.classList.toggle("sb-lit", lit.includes(part.dataset.name ?? ""));
      part.classList.toggle("sb-target", aimed.includes(part.dataset.name ?? ""));
    }
    const line = all(this.page, ".sb-note")[0];
    const text = note ?? line?.dataset.hint ?? "";
    if (line && line.textContent !== text) line.textContent = text;
    line?.classList.toggle("sb-hint", note === undefined);
    const picture = closest(this.pointed, "table") && all(this.page, ".sb-picture .sb-lit")[0];
    const counterpart = picture ?? (closest(this.pointed, "svg") && all(this.page, "tr.sb-lit")[0]);
    if (counterpart) reveal(counterpart);
  }

  /** @param {EventTarget | null} target */
  leave(target) {
    if (target) typedIn.delete(target);
    this.point(null);
  }

  /** @param {string | undefined} action as JSON */
  send(action) {
    if (action) this.model.send(JSON.parse(action));
  }

  /**
   * Sends one move of a drag at a time, so that a slow kernel skips moves and does not fall behind.
   * @param {Action} action
   */
  sendMove(action) {
    this.held = action;
    if (this.sentAt && Date.now() - this.sentAt < PATIENCE) return;
    this.held = null;
    this.sentAt = Date.now();
    this.model.send(action);
  }

  /** @param {MouseEvent} event */
  click(event) {
    if (this.dragged && event.detail > 0) return;
    if (!(event.target instanceof HTMLInputElement)) this.activate(event.target);
  }

  /** @param {EventTarget | null} target */
  activate(target) {
    const part = closest(target, "[data-click]");
    if (!part) return;
    const action = part.dataset.click;
    const start = part.hasAttribute("data-repeat") && !this.player;
    this.stop();
    if (start) this.player = setInterval(() => this.sendMove(JSON.parse(action ?? "")), BEAT);
    if (start || !part.hasAttribute("data-repeat")) this.send(action);
    this.markPlayer();
  }

  stop() {
    clearInterval(this.player);
    this.player = 0;
  }

  markPlayer() {
    all(this.page, "[data-repeat]")[0]?.setAttribute("aria-pressed", String(this.player !== 0));
  }

  /** @param {EventTarget | null} box */
  type(box) {
    if (!(box instanceof HTMLInputElement) || !box.dataset.input) return;
    typedIn.add(box);
    this.model.send({ ...JSON.parse(box.dataset.input), text: box.value });
  }

  /** @param {KeyboardEvent} event */
  key(event) {
    if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const arrow = ARROWS.indexOf(event.key);
    const isBox = event.target instanceof HTMLInputElement;
    const presses = event.key === "Enter" || (event.key === " " && !isBox);
    if (presses && !(event.target instanceof HTMLButtonElement)) {
      this.activate(event.target);
      if (event.target instanceof HTMLInputElement) event.target.select();
    } else if (event.key === "Escape") {
      closest(this.root, ".jp-Cell")?.focus();
    } else if (arrow < 0 || !this.arrow(event.target, arrow)) {
      if (presses) event.stopPropagation();
      return;
    }
    event.preventDefault();
    event.stopPropagation();
  }

  /**
   * Reports whether the arrow key has a meaning at the target.
   * @param {EventTarget | null} target
   * @param {number} arrow an index of ARROWS
   */
  arrow(target, arrow) {
    const step = arrow % 2 ? 1 : -1;
    const action = JSON.parse(closest(target, "[data-arrows]")?.dataset.arrows ?? "[]")[arrow];
    const chip = closest(target, "[data-variable]");
    const item = closest(target, "[data-item]");
    if (action) {
      if (target) typedIn.delete(target);
      this.model.send(action);
    } else if (chip) {
      this.rank(chip, all(this.page, "[data-variable]").indexOf(chip) + step);
    } else if (item) {
      moveFocus(item, step, arrow >= 2);
    }
    return Boolean(action ?? chip ?? item);
  }

  /**
   * @param {Part} chip
   * @param {number} place its new index in the ranking
   */
  rank(chip, place) {
    const chips = all(this.page, "[data-variable]");
    const action = closest(chip, "[data-ranking]")?.dataset.ranking;
    if (!action || !chips[place] || chips[place] === chip) return;
    const others = chips.filter((other) => other !== chip);
    this.moved = chip.dataset.variable;
    this.model.send({
      do: action,
      ints: others.toSpliced(place, 0, chip).map((part) => Number(part.dataset.variable)),
    });
  }

  /** @param {PointerEvent} down */
  press(down) {
    this.dragged = false;
    const part = closest(down.target, "[data-variable], [data-drag]");
    if (!part || down.button !== 0) return;
    const { move, drop } = part.dataset.drag ? this.pictureDrag(part, down) : this.chipDrag(part, down);
    const drag = new AbortController();
    /** @param {PointerEvent} event */
    const follow = (event) => {
      this.dragged ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK;
      if (this.dragged) move(event);
    };
    /** @param {PointerEvent} event */
    const end = (event) => {
      drag.abort();
      drop(this.dragged && event.type === "pointerup");
    };
    addEventListener("pointermove", follow, { signal: drag.signal });
    addEventListener("pointerup", end, { signal: drag.signal });
    addEventListener("pointercancel", end, { signal: drag.signal });
  }

  /**
   * @param {Part} picture
   * @param {PointerEvent} down
   */
  pictureDrag(picture, down) {
    const action = JSON.parse(picture.dataset.drag ?? "");
    const box = (picture.querySelector("[data-surface]") ?? picture).getBoundingClientRect();
    return {
      move: (/** @type {PointerEvent} */ { clientX, clientY }) => {
        const place = { x: (clientX - box.left) / box.width, y: (clientY - box.top) / box.height };
        this.sendMove({ ...action, ...place, dx: clientX - down.clientX, dy: clientY - down.clientY });
      },
      drop: () => {},
    };
  }

  /**
   * The chip follows the pointer, and the others make room for it.
   * @param {Part} chip
   * @param {PointerEvent} down
   */
  chipDrag(chip, down) {
    const chips = all(this.page, "[data-variable]");
    const boxes = chips.map((part) => part.getBoundingClientRect());
    const from = chips.indexOf(chip);
    let place = from;
    return {
      move: (/** @type {PointerEvent} */ { clientX, clientY }) => {
        const distances = boxes.map((box) =>
          Math.hypot(box.x + box.width / 2 - clientX, box.y + box.height / 2 - clientY),
        );
        place = distances.indexOf(Math.min(...distances));
        boxes.forEach((box, i) => {
          const shift = Number(place <= i && i < from) - Number(from < i && i <= place);
          const to = boxes[i + shift] ?? box;
          chips[i]?.style.setProperty("translate", `${to.x - box.x}px ${to.y - box.y}px`);
        });
        chip.style.translate = `${clientX - down.clientX}px ${clientY - down.clientY}px`;
        chip.classList.add("sb-lifted");
      },
      drop: (/** @type {boolean} */ completed) => {
        chip.classList.remove("sb-lifted");
        for (const part of chips) part.removeAttribute("style");
        if (completed) this.rank(chip, place);
      },
    };
  }
}

/**
 * Moves the focus to the next or the previous item of a table, or to the first of another row.
 * @param {Part} item
 * @param {number} step 1 or -1
 * @param {boolean} byRow
 */
function moveFocus(item, step, byRow) {
  const table = closest(item, "[data-group]");
  const row = closest(item, "tr");
  if (!table || !row) return;
  const items = all(table, "[data-item]");
  const otherRow = step > 0 ? row.nextElementSibling : row.previousElementSibling;
  const next = byRow ? otherRow && all(otherRow, "[data-item]")[0] : items[items.indexOf(item) + step];
  if (!next) return;
  item.setAttribute("tabindex", "-1");
  next.setAttribute("tabindex", "0");
  next.focus();
}

/**
 * Scrolls a part into view within its box, and leaves the notebook where it is.
 * @param {Part} part
 */
function reveal(part) {
  const box = closest(part, ".sb-scroll");
  if (!box) return;
  const [inner, outer] = [part.getBoundingClientRect(), box.getBoundingClientRect()];
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom)
    box.scrollTop += inner.top - outer.top - outer.height / 3;
}

export default {
  /** @param {{model: Model, el: HTMLElement}} context */
  render({ model, el }) {
    const explorer = new Explorer(model, el);
    return () => explorer.stop();
  },
};
