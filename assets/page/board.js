// @ts-check
// Shows one step of the document: its headline, and copies of its panes in the places of its stage.

/**
 * @typedef {object} StageLayout
 * @property {number} headlineHeight
 * @property {number} boardHeight
 * @property {(Box | undefined)[]} boxes For each place.
 * @property {Box} [spare]
 */

/** What a pane's `data-rank` means to the layout. */
const RANKS = {
  lead: { weight: 4, smallest: 0.7, largest: 2.1 },
  main: { weight: 1.4, smallest: 0.7, largest: 1.6 },
  side: { weight: 1, smallest: 0.75, largest: 1.2 },
  extra: { weight: 0.6, smallest: 0.7, largest: 1.2 },
  count: { weight: 0.3, smallest: 0.8, largest: 1 },
  code: { weight: 0.9, smallest: 0.75, largest: 1.1 },
};
/** A figure is better whole and small than scrolled, but its small labels need more room than a table. */
const PICTURE = { weight: 1.8, smallest: 0.5, largest: 1.6 };
/** In rem. */
const LOWEST_BOARD = 16;
const LOWEST_HISTORY = 7;
/** A headline that takes less of the window than this stays in view when the page scrolls. */
const TALLEST_PINNED = 0.25;
const MOST_RECALLED = 12;
const EMPTY_PLACE = "-";
/** The surest first. */
const SIGNS_OF_ACTION = [
  "[data-focus]",
  "[aria-current]",
  ".role-current",
  ".role-new, .role-changed",
  ".role-used",
];

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function element(tag, className, children = []) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** @param {Element} original */
function copyOf(original) {
  const copy = /** @type {HTMLElement} */ (original.cloneNode(true));
  copy.removeAttribute("id");
  return copy;
}

/**
 * @param {Element} parent
 * @param {string} selector
 */
const part = (parent, selector) => /** @type {HTMLElement} */ (parent.querySelector(selector));

const steps = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".step"))];
const screenArea = byId("screen");
const headline = byId("headline");
const board = byId("board");
/** @type {Map<string | undefined, StageLayout>} */
const layouts = new Map();

/**
 * The pane in each place of a step's stage, if there is one.
 * @param {HTMLElement} step
 */
function panesOf(step) {
  const numbers = step.dataset.panes?.split(" ").filter(Boolean) ?? [];
  return numbers.map((number) => (number === EMPTY_PLACE ? undefined : byId(`pane-${number}`)));
}

/** @param {HTMLElement} step */
const slideHeading = (step) => step.closest(".slide")?.querySelector("header");

/** @param {HTMLElement} step */
const wordsOf = (step) => [...step.querySelectorAll(".notice, .sentence, .question")].map(copyOf);

/**
 * Lays elements out where nobody sees them, for as long as it takes to measure them.
 * @template Result
 * @param {HTMLElement[]} elements
 * @param {() => Result} measure
 */
function measured(elements, measure) {
  const gauge = element("div", "gauge", elements);
  gauge.style.width = `${screenArea.clientWidth}px`;
  screenArea.append(gauge);
  const result = measure();
  gauge.remove();
  return result;
}

/**
 * @param {HTMLElement[]} elements
 * @param {"width" | "height"} side
 */
const greatest = (elements, side) =>
  Math.max(1, ...elements.map((each) => each.getBoundingClientRect()[side]));

/** @param {HTMLElement[]} stage Its steps. */
function tallestHeadline(stage) {
  const headlines = stage.map((step) => {
    const heading = slideHeading(step);
    const whole = element("div", "headline", [...(heading ? [copyOf(heading)] : []), ...wordsOf(step)]);
    whole.querySelector("details")?.setAttribute("open", "");
    return whole;
  });
  return Math.ceil(measured(headlines, () => greatest(headlines, "height")));
}

/**
 * @param {HTMLElement[]} panes All that one place ever shows.
 * @param {boolean} isLead
 * @returns {Claim}
 */
function claimOf(panes, isLead) {
  const copies = panes.map(copyOf);
  const parts = (/** @type {string} */ selector) => copies.map((copy) => part(copy, selector));
  const rank = isLead ? "lead" : /** @type {keyof typeof RANKS} */ (panes[0].dataset.rank);
  const isPicture = panes.some((pane) => pane.querySelector(".picture"));
  return measured(copies, () => ({
    ...(isPicture && !isLead ? PICTURE : RANKS[rank]),
    smallest: (isPicture ? PICTURE : RANKS[rank]).smallest,
    width: greatest(parts(".content"), "width"),
    height: greatest(parts(".content"), "height"),
    headingWidth: greatest(parts("figcaption"), "width"),
    isLead,
    isMain: isLead || isPicture || rank === "main",
  }));
}

/**
 * One layout for all the steps of a stage, so that nothing moves between them. The first place leads.
 * @param {HTMLElement[]} stage
 * @returns {StageLayout}
 */
function layOutStage(stage) {
  /** @type {Set<HTMLElement>[]} */
  const places = [];
  for (const step of stage) {
    panesOf(step).forEach((pane, place) => pane && (places[place] ??= new Set()).add(pane));
  }
  const first = places.findIndex(Boolean);
  const claims = places.map((panes, place) => claimOf([...panes], place === first));
  const headlineHeight = tallestHeadline(stage);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const top = screenArea.offsetTop + headlineHeight + parseFloat(getComputedStyle(board).marginTop);
  const foot = byId("controls").offsetHeight + parseFloat(getComputedStyle(screenArea).marginBottom);
  const height = Math.max(LOWEST_BOARD * rem, document.documentElement.clientHeight - top - foot - 1);
  const layout = layOut(claims.filter(Boolean), { width: screenArea.clientWidth, height, rem });
  const hasHistory = stage.length > 1 && layout.spare && layout.spare.height >= LOWEST_HISTORY * rem;
  return {
    headlineHeight,
    boardHeight: layout.height,
    boxes: claims.map((claim) => layout.boxes.get(claim)),
    spare: hasHistory ? layout.spare : undefined,
  };
}

/** @param {HTMLElement} step */
function layoutOf(step) {
  const { stage } = step.dataset;
  const layout = layouts.get(stage) ?? layOutStage(steps.filter((other) => other.dataset.stage === stage));
  layouts.set(stage, layout);
  return layout;
}

/**
 * @param {HTMLElement} pane
 * @param {Box} box
 */
function putOnBoard(pane, box) {
  for (const side of /** @type {const} */ (["left", "top", "width", "height"])) {
    pane.style[side] = `${box[side]}px`;
  }
  part(pane, "figcaption").style.height = `${box.headingHeight}px`;
  part(pane, ".room").style.setProperty("--scale", String(box.scale));
  board.append(pane);
}

/**
 * Where a pane has to scroll, lets the keyboard reach it, and brings what the step is about into view.
 * @param {HTMLElement} room
 * @param {{left: number, top: number}} [before] Where the last step had it.
 */
function scrollToAction(room, before) {
  if (room.scrollWidth <= room.clientWidth && room.scrollHeight <= room.clientHeight) return;
  room.tabIndex = 0;
  if (before) room.scrollTo(before);
  const action = SIGNS_OF_ACTION.map((selector) => room.querySelector(selector)).find(Boolean);
  if (!action) return;
  const [inner, outer] = [action.getBoundingClientRect(), room.getBoundingClientRect()];
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right)) {
    room.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    room.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
}

/**
 * The sentences before a step, as many as fit.
 * @param {HTMLElement} step
 * @param {Box} box
 */
function showHistory(step, box) {
  const index = steps.indexOf(step);
  const earlier = steps.slice(Math.max(0, index - MOST_RECALLED), index);
  const lines = earlier.filter((other) => other.parentNode === step.parentNode).flatMap((other) => {
    const sentence = other.querySelector(".sentence");
    if (!sentence) return [];
    const words = element("span", "", [...copyOf(sentence).childNodes]);
    return [element("p", "", [element("span", "", [other.dataset.step ?? ""]), words])];
  });
  if (lines.length === 0) return;
  const list = element("div", "history", lines);
  const room = element("div", "room", [list]);
  const title = element("figcaption", "", [element("div", "", [element("b", "", ["So far"])])]);
  const pane = element("figure", "pane is-history", [title, room]);
  pane.setAttribute("aria-hidden", "true");
  putOnBoard(pane, box);
  while (list.firstChild && list.offsetHeight >= room.clientHeight) list.firstChild.remove();
}

/** @type {HTMLElement | undefined} */
let shownStep;

/** @param {HTMLElement} step */
function showHeadline(step) {
  const heading = slideHeading(step);
  // A heading that stays is not read aloud again.
  const stays = heading && shownStep && slideHeading(shownStep) === heading;
  const kept = stays ? headline.firstElementChild : null;
  [...headline.children].filter((child) => child !== kept).forEach((child) => child.remove());
  headline.append(...(heading && !kept ? [copyOf(heading)] : []), ...wordsOf(step));
}

/** @param {HTMLElement} step */
function showStep(step) {
  const panes = panesOf(step);
  screenArea.classList.toggle("is-card", Boolean(slideHeading(step)) && step.dataset.panes === undefined);
  const layout = layoutOf(step);
  const isSameStage = shownStep?.dataset.stage === step.dataset.stage;
  const scrolls = new Map([...board.children].map((pane) => {
    const room = part(pane, ".room");
    return [pane.getAttribute("data-place"), { left: room.scrollLeft, top: room.scrollTop }];
  }));
  showHeadline(step);
  headline.style.minHeight = `${layout.headlineHeight}px`;
  headline.classList.toggle("is-pinned", layout.headlineHeight < TALLEST_PINNED * innerHeight);
  board.style.height = `${layout.boardHeight}px`;
  board.replaceChildren();
  panes.forEach((original, place) => {
    const box = layout.boxes[place];
    if (!original || !box) return;
    const pane = copyOf(original);
    pane.dataset.place = String(place);
    const line = pane.querySelector(".code")?.children[Number(step.dataset.line) - 1];
    line?.setAttribute("aria-current", "step");
    putOnBoard(pane, box);
    scrollToAction(part(pane, ".room"), isSameStage ? scrolls.get(String(place)) : undefined);
  });
  if (layout.spare) showHistory(step, layout.spare);
  shownStep = step;
}
