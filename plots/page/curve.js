/* One budget among the others: the curve, the three parts of the loss, and the simple rules. */
/* exported showBudget, nearestStop */

const WAYS = [
  { name: "This list", colour: "#0072b2", dashes: "none" },
  { name: "Highest scores", colour: "#e69f00", dashes: "7 3" },
  { name: "Highest score × number of links", colour: "#009e73", dashes: "7 3 2 3" },
  { name: "One at a time, whoever helps most", colour: "#cc79a7", dashes: "2 3" },
];

const PARTS = [
  contents.hasCosts ? "cost of the honest accounts removed" : "honest accounts removed",
  "links cut between honest accounts",
  "harmful links left",
];

const MARGIN = { left: 62, right: 22, top: 26, bottom: 40 };

/** Round numbers from 0 to just past `most`. @param {number} most @param {number} count */
function ticksTo(most, count) {
  const unit = 10 ** Math.floor(Math.log10(most / count));
  const step = unit * ([1, 2, 5].find((factor) => factor * unit >= most / count) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, k) => k * step);
}

/** @param {number} budget */
function xOf(budget) {
  const last = Math.max(1, contents.stops[contents.stops.length - 1].budget);
  return MARGIN.left + ((byId("curve").clientWidth - MARGIN.left - MARGIN.right) * budget) / last;
}

/** @param {number} x within the curve's picture */
function nearestStop(x) {
  const distances = contents.stops.map((stop) => Math.abs(xOf(stop.budget) - x));
  return distances.indexOf(Math.min(...distances));
}

/** @param {number} way */
function strokeOf(way) {
  const { colour, dashes } = WAYS[way];
  return { fill: "none", stroke: colour, "stroke-dasharray": dashes, "stroke-width": way ? 2 : 3 };
}

/** @param {Stop} chosen */
function drawCurve(chosen) {
  const { stops } = contents;
  const { clientWidth: width, clientHeight: height } = byId("curve");
  const floor = height - MARGIN.bottom;
  const last = stops[stops.length - 1].budget;
  const highest = Math.max(...stops.flatMap((stop) => stop.outcomes.map(({ loss }) => loss)));
  const losses = ticksTo(highest > 1e-300 ? highest : 1, 5);
  const budgets = ticksTo(Math.max(1, last), Math.min(Math.max(1, last), Math.max(2, width / 90)));
  /** @param {number} loss */
  const yOf = (loss) => floor - ((floor - MARGIN.top) * loss) / losses[losses.length - 1];
  /** @param {number} way */
  const line = (way) => {
    const points = stops.map((stop) => `${xOf(stop.budget)},${yOf(stop.outcomes[way].loss)}`);
    return draw("polyline", { points: points.join(" "), ...strokeOf(way) });
  };
  const x = xOf(chosen.budget);
  byId("curve").replaceChildren(
    ...losses.flatMap((loss) => [
      draw("path", { d: `M${MARGIN.left} ${yOf(loss)}H${width - MARGIN.right}`, stroke: "#ddd" }),
      draw("text", { x: MARGIN.left - 6, y: yOf(loss) + 4, "text-anchor": "end" }, amount(loss)),
    ]),
    ...budgets
      .filter((budget) => budget <= last)
      .map((budget) =>
        draw("text", { x: xOf(budget), y: floor + 16, "text-anchor": "middle" }, amount(budget)),
      ),
    draw("text", { x: 0, y: 12 }, "Expected harm (lower is better)"),
    draw("text", { x: xOf(last / 2), y: height - 5, "text-anchor": "middle" }, "Budget (accounts)"),
    ...WAYS.map((_, way) => line(way)),
    draw("path", { d: `M${x} ${MARGIN.top}V${floor}`, stroke: "#555" }),
    draw("circle", { cx: x, cy: yOf(chosen.outcomes[0].loss), r: 6, fill: WAYS[0].colour }),
  );
  byId("curve-key").replaceChildren(
    ...WAYS.map(({ name }, way) =>
      make("li", {}, draw("svg", {}, draw("path", { d: "M0 5H26", ...strokeOf(way) })), name),
    ),
  );
}

/** @param {Stop} stop */
function verdictOn(stop) {
  const { removed, precision } = stop.outcomes[0];
  const list =
    precision === null
      ? "No account is removed."
      : `This list removes ${counted(removed, "account")}, of which the scores expect ` +
        `${percent(precision)} to be malicious.`;
  const proof = stop.optimal
    ? "By the scores, no list within this budget does less harm."
    : `By the scores, another list might do less harm, by up to about ${percent(stop.gap)}.`;
  const tie = stop.greedyTies && removed > 0 ? " Choosing one at a time does just as well." : "";
  return `${list} ${proof}${tie} Expect about:`;
}

/** @param {Stop} stop */
function showRules(stop) {
  const table = /** @type {HTMLTableElement} */ (byId("rules"));
  const truths = contents.labelled
    ? ["harm by the true labels", "removed and truly malicious"]
    : [];
  const titles = ["accounts removed", "expected harm", ...PARTS, ...truths];
  table.tHead?.replaceChildren(
    make(
      "tr",
      {},
      make("th", { scope: "col", class: "text" }, "way to choose"),
      ...titles.map((title) => make("th", { scope: "col" }, title)),
    ),
  );
  table.tBodies[0].replaceChildren(
    ...stop.outcomes.map((outcome, way) => {
      const cells = [outcome.removed, outcome.loss, ...outcome.parts].map(amount);
      if (contents.labelled)
        cells.push(
          amount(outcome.trueLoss),
          `${amount(outcome.caught)} of ${amount(outcome.labelled)}`,
        );
      return make(
        "tr",
        {},
        make("th", { scope: "row", class: "text" }, WAYS[way].name),
        ...cells.map((cell) => make("td", {}, cell)),
      );
    }),
  );
}

/** @param {Stop} stop */
function showBudget(stop) {
  const start = contents.stops[0];
  const budget = counted(stop.budget, "account");
  const before =
    stop === start
      ? ""
      : `, from ${amount(start.outcomes[0].parts[2])} ` +
        (start.budget ? `at a budget of ${amount(start.budget)}` : "if no one is removed");
  byId("budget-shown").textContent = budget;
  byId("budget").setAttribute("aria-valuetext", budget);
  byId("verdict").textContent = verdictOn(stop);
  byId("parts").replaceChildren(
    ...PARTS.flatMap((part, k) => [
      make("dt", {}, amount(stop.outcomes[0].parts[k])),
      make("dd", {}, k === 2 ? part + before : part),
    ]),
  );
  byId("warning").hidden = stop.probablyBenign === 0;
  byId("warning").textContent =
    `This list has ${counted(stop.probablyBenign, "account")} with a score below 0.5, and so ` +
    "probably honest. An account can be listed for its links alone. Sort the list by score, and " +
    "look at these before you act.";
  drawCurve(stop);
  showRules(stop);
}
