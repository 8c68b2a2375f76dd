// @ts-check
// Keys, touch, the buttons and the address: all that chooses which step is shown.

/** In pixels, and at least so many times as wide as it is tall. */
const SHORTEST_SWIPE = 48;
const SWIPE_FLATNESS = 1.5;
/** In milliseconds. */
const PAUSE_FOR_A_STEP = 1200;
const PAUSE_FOR_A_CHARACTER = 35;
/** In pixels. A phone's address bar changes the height by less as it comes and goes. */
const ADDRESS_BAR = 130;
const THEME_KEY = "nerode-theme";

const root = document.documentElement;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const lastIndex = steps.length - 1;
let current = 0;
/** @type {number | undefined} */
let timer;

const isStepping = () => root.classList.contains("is-stepping");

/** @param {Element} room */
const isTooWide = (room) => room.scrollWidth > room.clientWidth + 1;

/**
 * A browser may refuse storage or the address, as in a course site's frame. The page works without.
 * @param {() => void} action
 */
function ifAllowed(action) {
  try {
    action();
  } catch (refusal) {
    if (!(refusal instanceof DOMException)) throw refusal;
  }
}

/** @param {number} index */
function show(index) {
  current = Math.max(0, Math.min(lastIndex, index));
  const step = steps[current];
  const label = step.dataset.label ?? "";
  byId("place").textContent = label;
  slider.value = String(current);
  slider.setAttribute("aria-valuetext", label);
  byId("back").setAttribute("aria-disabled", String(current === 0));
  byId("next").setAttribute("aria-disabled", String(current === lastIndex && !step.querySelector("details")));
  showStep(step);
}

/** @param {number} index */
function goTo(index) {
  if (Math.max(0, Math.min(lastIndex, index)) === current) return;
  show(index);
  ifAllowed(() => history.replaceState(null, "", `#${steps[current].id}`));
}

/** A question's answer comes before the next step, so that a clicker can ask for it. */
function advance() {
  const answer = headline.querySelector("details");
  if (answer && !answer.open) answer.open = true;
  else goTo(current + 1);
}

/** @param {1 | -1} direction To the start of a round, or of a slide. */
function leap(direction) {
  let index = current + direction;
  while (steps[index] && !steps[index].hasAttribute("data-starts")) index += direction;
  goTo(index);
}

/** The step that the address names, or else the nearest before it. `#12` and `#step-12` are the same. */
function indexInAddress() {
  const name = location.hash.replace(/^#(step[-=]?)?/, "");
  if (name === "last") return lastIndex;
  const exact = steps.findIndex((step) => step.id === name);
  const earlier = steps.filter((step) => parseInt(step.id) <= parseInt(name));
  return exact >= 0 ? exact : earlier.length - 1;
}

function pause() {
  clearTimeout(timer);
  timer = undefined;
  byId("play").setAttribute("aria-pressed", "false");
}

function playOn() {
  if (current === lastIndex) return pause();
  byId("play").setAttribute("aria-pressed", "true");
  const reading = PAUSE_FOR_A_CHARACTER * (headline.textContent ?? "").length;
  timer = setTimeout(() => {
    advance();
    playOn();
  }, PAUSE_FOR_A_STEP + reading);
}

function togglePlay() {
  if (timer !== undefined) return pause();
  if (current === lastIndex) goTo(0);
  playOn();
}

function toggleTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const theme = (root.dataset.theme ?? system) === "dark" ? "light" : "dark";
  // Back at the system's theme, the page follows the system again.
  if (theme === system) delete root.dataset.theme;
  else root.dataset.theme = theme;
  ifAllowed(() => localStorage.setItem(THEME_KEY, root.dataset.theme ?? ""));
}

function layOutAgain() {
  layouts.clear();
  if (isStepping()) show(current);
}

function toggleAllSteps() {
  pause();
  byId("all").setAttribute("aria-pressed", String(!root.classList.toggle("is-stepping")));
  layOutAgain();
  if (isStepping()) scrollTo(0, 0);
  else steps[current].scrollIntoView();
}

function toggleWholeScreen() {
  if (document.fullscreenElement) document.exitFullscreen();
  else if (document.fullscreenEnabled) root.requestFullscreen();
}

/** @param {() => void} move */
const byHand = (move) => () => {
  pause();
  move();
};
const forwards = byHand(advance);
const backwards = byHand(() => goTo(current - 1));

/** @type {Record<string, () => void>} */
const STEPPING_KEYS = {
  ArrowRight: forwards,
  PageDown: forwards,
  " ": forwards,
  ArrowLeft: backwards,
  PageUp: backwards,
  Home: byHand(() => goTo(0)),
  End: byHand(() => goTo(lastIndex)),
  "]": byHand(() => leap(1)),
  "[": byHand(() => leap(-1)),
  p: togglePlay,
};
/** @type {Record<string, () => void>} */
const OTHER_KEYS = { t: toggleTheme, a: toggleAllSteps, f: toggleWholeScreen };

/** @param {KeyboardEvent} event */
function onKey(event) {
  // AltGr, which some keyboards need for brackets, counts as Ctrl and Alt together.
  if (event.metaKey || event.ctrlKey !== event.altKey) return;
  const target = /** @type {Element} */ (event.target);
  const pressesControl = event.key === " " && target.matches("button, summary");
  const scrollsPane = event.key.startsWith("Arrow") && target.matches(".room") && isTooWide(target);
  const action = OTHER_KEYS[event.key] ?? (isStepping() ? STEPPING_KEYS[event.key] : undefined);
  if (!action || pressesControl || scrollsPane) return;
  event.preventDefault();
  (event.key === " " && event.shiftKey ? backwards : action)();
}

/** @type {Touch | undefined} */
let swipeStart;

/** @param {TouchEvent} event */
function onTouchStart(event) {
  const room = /** @type {Element} */ (event.target).closest(".room");
  // A finger that can move a wide pane, or a page that is zoomed in, is left to do that.
  const pans = (room && isTooWide(room)) || (visualViewport?.scale ?? 1) > 1.01;
  swipeStart = event.touches.length === 1 && !pans ? event.touches[0] : undefined;
}

/** @param {TouchEvent} event */
function onTouchEnd(event) {
  if (!swipeStart) return;
  const across = event.changedTouches[0].clientX - swipeStart.clientX;
  const down = event.changedTouches[0].clientY - swipeStart.clientY;
  swipeStart = undefined;
  if (Math.abs(across) < Math.max(SHORTEST_SWIPE, SWIPE_FLATNESS * Math.abs(down))) return;
  (across < 0 ? forwards : backwards)();
}

let laidOutFor = { width: innerWidth, height: innerHeight };

function onResize() {
  const isTouched = matchMedia("(pointer: coarse)").matches;
  const isAddressBar = isTouched && Math.abs(innerHeight - laidOutFor.height) < ADDRESS_BAR;
  if (innerWidth === laidOutFor.width && isAddressBar) return;
  laidOutFor = { width: innerWidth, height: innerHeight };
  layOutAgain();
}

function listen() {
  const buttons = {
    back: backwards,
    next: forwards,
    play: togglePlay,
    theme: toggleTheme,
    all: toggleAllSteps,
    "whole-screen": toggleWholeScreen,
  };
  for (const [id, action] of Object.entries(buttons)) {
    byId(id).addEventListener("click", (event) => {
      action();
      // After a click with the mouse, Space should step on, and not press that button again.
      if (event.detail > 0) byId(id).blur();
    });
  }
  slider.addEventListener("input", byHand(() => goTo(slider.valueAsNumber)));
  screenArea.addEventListener("touchstart", onTouchStart, { passive: true });
  screenArea.addEventListener("touchend", onTouchEnd);
  addEventListener("keydown", onKey);
  addEventListener("resize", onResize);
  addEventListener("hashchange", () => isStepping() && show(indexInAddress()));
}

function start() {
  ifAllowed(() => {
    const theme = localStorage.getItem(THEME_KEY);
    if (theme) root.dataset.theme = theme;
  });
  root.classList.add("is-stepping");
  slider.max = String(lastIndex);
  byId("controls").hidden = false;
  byId("whole-screen").hidden = !document.fullscreenEnabled;
  listen();
  show(indexInAddress());
}

if (steps.length > 0) start();
