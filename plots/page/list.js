/* The list at one budget: a table to sort and search, and a CSV file. */
/* exported buildListHead, showList, downloadList */

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {string} name in the CSV file
 * @property {(entry: Entry) => string | number} value
 * @property {boolean} [isText]
 *
 * @typedef {object} View what the reader has chosen
 * @property {Stop} stop
 * @property {List} list
 * @property {Column} sortedBy
 * @property {boolean} falling
 * @property {string} search
 * @property {number} shown the most rows
 * @property {Entry | undefined} chosen
 */

const COLUMNS = /** @type {Column[]} */ ([
  { title: "rank", name: "rank", value: (entry) => entry.rank },
  { title: "account", name: "node", value: (entry) => entry.account.id, isText: true },
  { title: "score", name: "score", value: (entry) => entry.account.score },
  { title: "true label", name: "true_label", value: (entry) => entry.account.label, isText: true },
  { title: "links", name: "degree", value: (entry) => entry.account.degree },
  { title: "harmful links ended", name: "harmful_links_ended", value: (entry) => entry.ends },
  { title: "honest links cut", name: "honest_links_cut", value: (entry) => entry.cuts },
  {
    title: "above all for its links with",
    name: "because_of",
    value: (entry) => entry.because.map(({ id }) => id).join("; "),
    isText: true,
  },
]).filter(({ name }) => name !== "true_label" || contents.labelled > 0);

const COLLATOR = new Intl.Collator("en", { numeric: true });

function listTable() {
  return /** @type {HTMLTableElement} */ (byId("list"));
}

/** @param {(column: Column) => void} sort */
function buildListHead(sort) {
  listTable().tHead?.append(
    make(
      "tr",
      {},
      ...COLUMNS.map((column) => {
        const button = make("button", { type: "button" }, column.title);
        button.addEventListener("click", () => sort(column));
        return make("th", { scope: "col", class: column.isText ? "text" : "" }, button);
      }),
    ),
  );
}

/** @param {Entry} entry @param {(entry: Entry) => void} choose */
function rowOf(entry, choose) {
  const button = make("button", { type: "button" }, make("bdi", {}, entry.account.id));
  button.addEventListener("click", () => choose(entry));
  return make(
    "tr",
    { "data-rank": entry.rank },
    ...COLUMNS.map(({ name, value, isText }) => {
      const cell = value(entry);
      const text = typeof cell === "number" ? amount(cell) : cell;
      return make("td", { class: isText ? "text" : "" }, name === "node" ? button : text);
    }),
  );
}

/** @param {View} view */
function matchingEntries({ list, search, sortedBy, falling }) {
  const wanted = search.trim().toLowerCase();
  /** @param {string | number} a @param {string | number} b */
  const compare = (a, b) => (sortedBy.isText ? COLLATOR.compare(`${a}`, `${b}`) : +a - +b);
  return list.entries
    .filter((entry) => entry.account.id.toLowerCase().includes(wanted))
    .sort((a, b) => (falling ? -1 : 1) * compare(sortedBy.value(a), sortedBy.value(b)));
}

/** @param {View} view @param {(entry: Entry) => void} choose */
function showList(view, choose) {
  const matching = matchingEntries(view);
  const shown = matching.slice(0, view.shown);
  const held = view.list.entries.length;
  const { removed } = view.stop.outcomes[0];
  listTable()
    .querySelectorAll("th")
    .forEach((heading, k) => {
      const order = view.falling ? "descending" : "ascending";
      heading.setAttribute("aria-sort", COLUMNS[k] === view.sortedBy ? order : "none");
    });
  listTable().tBodies[0].replaceChildren(...shown.map((entry) => rowOf(entry, choose)));
  byId("more").hidden = shown.length === matching.length;
  byId("count").textContent =
    `Showing ${amount(shown.length)} of ${counted(matching.length, "account")}` +
    (view.search.trim() ? " found." : ".") +
    (held < removed
      ? ` This page holds only the first ${amount(held)} of the ${amount(removed)}.`
      : "");
  byId("download").textContent =
    `Download ${held < removed ? `the first ${amount(held)}` : "the list"} as CSV`;
}

/**
 * As the program writes text: a cell that a spreadsheet would take for a formula gets an apostrophe,
 * which the program takes off again.
 * @param {string} text
 */
function csvText(text) {
  const isFormula = /^'*[ \t\r\n]*[-=+@]/.test(text) && !/^'*[-+]?\d+(\.\d+)?$/.test(text);
  return `"${isFormula ? "'" : ""}${text.replaceAll('"', '""')}"`;
}

/** @param {View} view */
function downloadList({ list, stop }) {
  const columns = [COLUMNS[1], COLUMNS[0], ...COLUMNS.slice(2)];
  const rows = list.entries.map((entry) =>
    columns.map(({ value, isText }) => (isText ? csvText(`${value(entry)}`) : value(entry))),
  );
  const text = [columns.map(({ name }) => name), ...rows]
    .map((row) => `${row.join(",")}\n`)
    .join("");
  const mark = /[\u0080-\uffff]/.test(text) ? "\ufeff" : ""; // or Excel guesses another encoding
  const address = URL.createObjectURL(new Blob([mark, text], { type: "text/csv" }));
  const part =
    list.entries.length < stop.outcomes[0].removed ? `-first-${list.entries.length}` : "";
  make("a", { href: address, download: `remove-${stop.budget}${part}.csv` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
