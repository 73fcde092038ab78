/* One account of the list: its reason in words, and its neighbours by score and decision. */
/* exported showAccount, scoreColour */

const MOST_NAMED = 24; // neighbours; more are drawn as dots
const MOST_DRAWN = 600;

/** Blue through pale grey to red. @param {number} score */
function scoreColour(score) {
  const end = score < 0.5 ? [0, 114, 178] : [200, 20, 25];
  return `rgb(${end.map((part) => Math.round(235 + (part - 235) * Math.abs(2 * score - 1)))})`;
}

/** @param {Account} account */
function described({ id, score, label }) {
  return label === "item" ? id : `${id} (score ${amount(score)}${label && `, truly ${label}`})`;
}

/** @param {Entry} entry */
function reasonFor({ account, forced, ends, cuts, because }) {
  const truth = account.label && ` Its true label is ${account.label}.`;
  const links = because.length
    ? `It is listed above all for its links with ${new Intl.ListFormat("en").format(because.map(described))}.`
    : "None of its links speaks for removing it.";
  return (
    `Its score is ${amount(account.score)}.${truth} With the rest of the list removed, removing ` +
    `it ends about ${counted(ends, "harmful link")} and ${cuts < 0 ? "spares" : "cuts"} about ` +
    `${counted(Math.abs(cuts), "honest link")}. ${forced ? "It was put on the list in advance." : links}`
  );
}

/**
 * Few neighbours stand on a ring. Many fill a disc, as the seeds of a sunflower do.
 * @param {number} k @param {number} count
 */
function placeOf(k, count) {
  const isRing = count <= MOST_NAMED;
  const angle = isRing ? (2 * Math.PI * (k + 0.25)) / count : k * Math.PI * (3 - Math.sqrt(5));
  const radius = isRing ? 1 : Math.sqrt(0.04 + (0.96 * (k + 0.5)) / count);
  return {
    x: (isRing ? 110 : 160) * radius * Math.sin(angle),
    y: -(isRing ? 150 : 160) * radius * Math.cos(angle),
  };
}

/**
 * @param {Account} account @param {boolean} removed
 * @param {{x: number, y: number}} place @param {number} radius
 */
function markOf(account, removed, { x, y }, radius) {
  const paint = {
    fill: scoreColour(account.score),
    stroke: removed ? "#000" : "#888",
    "stroke-width": Math.min(1.5, radius / 5),
  };
  const title = draw("title", {}, `${described(account)}: ${removed ? "removed" : "stays"}`);
  const half = 0.9 * radius;
  return removed
    ? draw("rect", { x: x - half, y: y - half, width: 2 * half, height: 2 * half, ...paint }, title)
    : draw("circle", { cx: x, cy: y, r: radius, ...paint }, title);
}

/** @param {Account} account @param {{x: number, y: number}} place @param {number} radius */
function nameOf({ id }, { x, y }, radius) {
  const letters = [...id];
  const short = letters.length > 11 ? `${letters.slice(0, 10).join("")}…` : id;
  const side = x < 0 ? -1 : 1;
  return draw(
    "text",
    { x: x + side * (radius + 3), y: y + 4, "text-anchor": x < 0 ? "end" : "start" },
    short,
  );
}

/** @param {View} view @param {(entry: Entry) => void} choose */
function showAccount({ chosen, list }, choose) {
  byId("account").hidden = !chosen;
  document.querySelector("#list .chosen")?.classList.remove("chosen");
  if (!chosen) return;
  document.querySelector(`#list [data-rank="${chosen.rank}"]`)?.classList.add("chosen");
  const { account, because } = chosen;
  const held = neighboursOf(account);
  const sample = held.filter((_, k) => k % Math.ceil(held.length / MOST_DRAWN) === 0);
  const neighbours = [...new Set([...because, ...sample])].sort((a, b) => b.score - a.score);
  const count = neighbours.length;
  const radius = Math.min(9, 115 / Math.sqrt(count));
  const links = [],
    marks = [],
    names = [];
  for (const [k, neighbour] of neighbours.entries()) {
    const place = placeOf(k, count);
    const weighs = because.includes(neighbour);
    const mark = markOf(neighbour, list.removed.has(neighbour), place, radius);
    if (list.removed.has(neighbour)) {
      mark.classList.add("listed");
      mark.addEventListener("click", () =>
        choose(list.entries.find((entry) => entry.account === neighbour) ?? chosen),
      );
    }
    marks.push(mark);
    if (!weighs && count > MOST_NAMED) continue;
    links.push(
      draw("path", {
        d: `M0 0L${place.x} ${place.y}`,
        stroke: weighs ? "#222" : "#ccc",
        "stroke-width": weighs ? 2 : 1,
      }),
    );
    names.push(nameOf(neighbour, place, radius));
  }
  byId("neighbourhood").replaceChildren(
    ...links,
    ...marks,
    markOf(account, true, { x: 0, y: 0 }, 14),
    ...names,
  );
  byId("account-name").textContent = account.id;
  byId("account-reason").textContent = reasonFor(chosen);
  byId("account-neighbours").textContent =
    `The account is in the middle, with ${count < account.degree ? `${amount(count)} of ` : ""}its ` +
    `${counted(account.degree, "neighbour")}. The list removes ` +
    `${amount(neighbours.filter((neighbour) => list.removed.has(neighbour)).length)} of those shown. ` +
    (because.length ? "Dark lines lead to the neighbours that weigh most." : "");
}
