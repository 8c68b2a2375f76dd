// @ts-check
// Shares the board among a stage's panes. It knows only sizes, and nothing of the document.

/**
 * What one place of a stage must hold, over all its steps. Lengths are in pixels, at scale 1.
 * @typedef {object} Claim
 * @property {number} width
 * @property {number} height
 * @property {number} headingWidth Of its title and its notes, on one line.
 * @property {number} weight How much its size matters.
 * @property {number} smallest The scale under which it scrolls instead.
 * @property {number} largest
 * @property {boolean} isLead
 * @property {boolean} isMain Whether it belongs under the leading picture, rather than at the side.
 */

/**
 * @typedef {object} Box
 * @property {number} left
 * @property {number} top
 * @property {number} width
 * @property {number} height
 * @property {number} headingHeight
 * @property {number} scale
 */

/**
 * @typedef {object} Room
 * @property {number} width
 * @property {number} height
 * @property {number} rem The page's font size.
 */

/**
 * @typedef {object} Layout
 * @property {Map<Claim, Box>} boxes
 * @property {number} height
 * @property {number} score
 * @property {Box} [spare] What is left at the foot of the side column.
 */

/** In rem, as are the lengths that follow. */
const HEADING_LINE = 1.5;
const COLUMN_GAP = 1.8;
const ROW_GAP = 0.8;
const NARROWEST_PANE = 8;
const NARROWEST_WITH_SIDE = 42;
/** Rounding and scroll bars need a little more than what was measured. */
const SLACK = 0.2;
const MOST_HEADING_LINES = 3;
const SIDE_SHARES = [0.22, 0.28, 0.34, 0.42, 0.5];
/** Each has four places to go, so further panes simply go to the foot of the side column. */
const MOST_ARRANGED = 5;
/** A pane that scrolls anyway takes no more than this share of the height. */
const TALLEST_SHARE = 0.8;
const SHRINKING = 0.93;
const LARGEST_ON_A_PHONE = 1.35;
/** Of a layout's score: for a pane in the other column than its own, and for each screen of scrolling. */
const COST_OF_STRAYING = 0.22;
const COST_OF_SCROLLING = 14;

/** @param {number[]} numbers */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * Panes side by side, each as large as its share of the width and `zoom` allow.
 * @param {Claim[]} row
 * @param {number} width
 * @param {number} zoom From 0 to 1: the share of their largest scale that the panes may have.
 * @param {Room} room
 * @returns {Box[]}
 */
function setRow(row, width, zoom, room) {
  const gap = COLUMN_GAP * room.rem;
  const slack = SLACK * room.rem;
  const wish = (/** @type {Claim} */ claim) => Math.max(claim.smallest, claim.largest * zoom);
  const wanted = row.map((claim) => Math.max(claim.width * wish(claim), NARROWEST_PANE * room.rem));
  const stretch = (width - gap * (row.length - 1)) / sum(wanted);
  let left = 0;
  const boxes = row.map((claim, index) => {
    const share = wanted[index] * stretch;
    const scale = Math.max(claim.smallest, Math.min(wish(claim), (share - slack) / claim.width));
    const lines = Math.min(MOST_HEADING_LINES, Math.max(1, Math.ceil(claim.headingWidth / share)));
    const headingHeight = lines * HEADING_LINE * room.rem;
    const tallest = scale > claim.smallest ? Infinity : room.height * TALLEST_SHARE;
    const scrollBar = claim.width * scale > share ? room.rem : 0;
    const height = headingHeight + Math.min(claim.height * scale + slack + scrollBar, tallest);
    const box = { left, top: 0, width: share, height, headingHeight, scale };
    left += share + gap;
    return box;
  });
  const height = Math.max(...boxes.map((box) => box.height));
  return boxes.map((box) => ({ ...box, height }));
}

/**
 * @param {Claim} claim
 * @param {Box} box
 */
function worth(claim, box) {
  const across = Math.min(1, box.width / (claim.width * box.scale));
  const down = Math.min(1, (box.height - box.headingHeight) / (claim.height * box.scale));
  // Text that is smaller than the page's own loses more than larger text gains.
  const size = Math.log(box.scale) * (box.scale < 1 ? 2 : 1);
  return claim.weight * (size + 4 * Math.log(across) + 2 * Math.log(down));
}

/**
 * Rows one under the other, shrunk together until they are no taller than `tallest`.
 * @param {Claim[][]} rows
 * @param {{left: number, width: number, tallest: number}} column
 * @param {Room} room
 * @returns {Layout}
 */
function setColumn(rows, { left, width, tallest }, room) {
  const claims = rows.flat();
  const leastZoom = Math.min(1, ...claims.map((claim) => claim.smallest / claim.largest));
  for (let zoom = 1; ; zoom *= SHRINKING) {
    /** @type {Map<Claim, Box>} */
    const boxes = new Map();
    let top = 0;
    for (const row of rows) {
      const set = setRow(row, width, zoom, room);
      set.forEach((box, index) => boxes.set(row[index], { ...box, left: left + box.left, top }));
      top += set[0].height + ROW_GAP * room.rem;
    }
    const height = Math.max(0, top - ROW_GAP * room.rem);
    if (height <= tallest || zoom <= leastZoom) {
      return { boxes, height, score: sum([...boxes].map(([claim, box]) => worth(claim, box))) };
    }
  }
}

/**
 * Every way to put the panes in a main column, under the leading one, and a side column, one or two to a row.
 * @param {Claim[]} claims
 * @returns {{main: Claim[][], side: Claim[][]}[]}
 */
function arrangements(claims) {
  const added = (/** @type {Claim[][]} */ rows, /** @type {Claim} */ claim) => {
    const last = rows[rows.length - 1];
    const under = [...rows, [claim]];
    return last?.length === 1 ? [under, [...rows.slice(0, -1), [last[0], claim]]] : [under];
  };
  let ways = [{ main: [claims.filter((claim) => claim.isLead)], side: /** @type {Claim[][]} */ ([]) }];
  claims.filter((claim) => !claim.isLead).forEach((claim, index) => {
    ways = ways.flatMap(({ main, side }) =>
      index >= MOST_ARRANGED
        ? [{ main, side: [...side, [claim]] }]
        : [
            ...added(main, claim).map((rows) => ({ main: rows, side })),
            ...added(side, claim).map((rows) => ({ main, side: rows })),
          ],
    );
  });
  return ways;
}

/**
 * @param {{main: Claim[][], side: Claim[][]}} arrangement
 * @param {number} sideShare
 * @param {Room} room
 * @returns {Layout}
 */
function setBoard({ main, side }, sideShare, room) {
  const width = room.width * sideShare;
  const left = room.width - width;
  const tallest = room.height;
  const mainWidth = side.length > 0 ? left - COLUMN_GAP * room.rem : room.width;
  const first = setColumn(main, { left: 0, width: mainWidth, tallest }, room);
  const second = setColumn(side, { left, width, tallest }, room);
  const height = Math.max(first.height, second.height);
  const strays = [
    ...main.flat().filter((claim) => !claim.isMain),
    ...side.flat().filter((claim) => claim.isMain),
  ];
  const scrolling = Math.max(0, height / room.height - 1);
  const cost = COST_OF_STRAYING * strays.length + COST_OF_SCROLLING * Math.sqrt(scrolling);
  const top = second.height + ROW_GAP * room.rem;
  const spare = { left, top, width, height: tallest - top, headingHeight: HEADING_LINE * room.rem, scale: 1 };
  return {
    boxes: new Map([...first.boxes, ...second.boxes]),
    height,
    score: first.score + second.score - cost,
    spare: side.length > 0 ? spare : undefined,
  };
}

/**
 * On a phone: one column that scrolls, with the leading picture first, and small panes in pairs.
 * @param {Claim[]} claims
 * @param {Room} room
 * @returns {Layout}
 */
function setPile(claims, room) {
  const half = (room.width - COLUMN_GAP * room.rem) / 2;
  const isSmall = (/** @type {Claim} */ claim) => !claim.isLead && claim.width <= half;
  /** @type {Claim[][]} */
  const rows = [];
  for (const claim of [...claims].sort((one, other) => Number(other.isLead) - Number(one.isLead))) {
    const partner = rows.find((row) => row.length === 1 && isSmall(row[0]) && isSmall(claim));
    if (partner) partner.push(claim);
    else rows.push([claim]);
    const tallest = Math.max(claim.smallest, (room.height * TALLEST_SHARE) / claim.height);
    claim.largest = Math.min(claim.isLead ? LARGEST_ON_A_PHONE : 1, tallest);
  }
  return setColumn(rows, { left: 0, width: room.width, tallest: Infinity }, room);
}

/**
 * The best layout. Exactly one of the claims leads, if there are any.
 * @param {Claim[]} claims
 * @param {Room} room
 * @returns {Layout}
 */
function layOut(claims, room) {
  if (claims.length === 0 || room.width < NARROWEST_WITH_SIDE * room.rem) return setPile(claims, room);
  const ways = arrangements(claims);
  const candidates = ways.flatMap((way) => SIDE_SHARES.map((share) => setBoard(way, share, room)));
  return candidates.reduce((best, layout) => (layout.score > best.score ? layout : best));
}
