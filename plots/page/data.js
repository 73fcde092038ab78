/* The page's contents, as contents.c packs them, and the helpers that every part uses. Users' text
 * enters the page only as text nodes. */
/* exported contents, accounts, byId, make, draw, amount, counted, percent, listAt, neighboursOf */

/**
 * What one way of choosing does at one budget.
 * @typedef {object} Outcome
 * @property {number} removed
 * @property {number} loss
 * @property {[number, number, number]} parts
 * @property {number | null} precision the mean score of the removed accounts
 * @property {number} trueLoss
 * @property {number} labelled of the removed accounts
 * @property {number} caught of those, the malicious
 *
 * @typedef {object} Stop a budget at which the slider stops
 * @property {number} budget
 * @property {boolean} optimal
 * @property {number} gap
 * @property {boolean} greedyTies
 * @property {number} probablyBenign
 * @property {Outcome[]} outcomes by mint_curve
 * @property {string} list packed: six numbers for each entry
 * @property {string} decision packed: a bit for each node; empty where the list is whole
 *
 * @typedef {object} Contents
 * @property {string} title
 * @property {number} accounts
 * @property {number} links
 * @property {[number, number, number]} alpha
 * @property {number} minScore
 * @property {boolean} hasCosts
 * @property {number} labelled
 * @property {number} budgets that were solved
 * @property {number} start the stop to show first
 * @property {number} mostNeighbours that the page holds of one account
 * @property {[string, number, number, number, string][]} nodes the fields of an Account
 * @property {Stop[]} stops
 *
 * @typedef {object} Account
 * @property {string} id
 * @property {number} score
 * @property {number} degree
 * @property {string} label "malicious", "honest", "item", or "" if it is unknown
 * @property {string} neighbours packed: the steps between their numbers
 *
 * @typedef {object} Entry an account on a list
 * @property {Account} account
 * @property {number} rank
 * @property {boolean} forced
 * @property {number} ends harmful links, by this removal
 * @property {number} cuts honest links; below 0 where the removal spares them
 * @property {Account[]} because
 *
 * @typedef {{entries: Entry[], removed: Set<Account>}} List
 */

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.append(...children);
  return element;
}

/**
 * @param {string} tag of HTML
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function make(tag, attributes, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag of SVG
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function draw(tag, attributes, ...children) {
  return fill(document.createElementNS(byId("curve").namespaceURI, tag), attributes, children);
}

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

/** @param {number} value */
function amount(value) {
  if (value !== 0 && Math.abs(value) < 1e-4) return value.toExponential(1);
  return (Math.abs(value) >= 100 ? WHOLE : THREE_DIGITS).format(value);
}

/** @param {number} count @param {string} noun */
function counted(count, noun) {
  return `${amount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} share */
function percent(share) {
  return `${Number((100 * share).toPrecision(share < 0.1 ? 2 : 3))}%`;
}

/** @type {Contents} */
const contents = JSON.parse(byId("contents").textContent ?? "");

/** @type {Account[]} */
const accounts = contents.nodes.map(([id, score, degree, label, neighbours]) => ({
  id,
  score,
  degree,
  label: ["honest", "malicious", "item"][label] ?? "",
  neighbours,
}));

/** @param {string} text */
function unpack(text) {
  const alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  const numbers = [];
  let number = 0;
  let unit = 1;
  for (const character of text) {
    const digit = alphabet.indexOf(character);
    number += unit * (digit % 32);
    unit *= 32;
    if (digit < 32) {
      numbers.push(number);
      [number, unit] = [0, 1];
    }
  }
  return numbers;
}

/** The reverse of pack_real. @param {number} code */
function realOf(code) {
  if (code === 0) return 0;
  const rest = (code - 1) >> 1;
  const z = Math.floor(rest / 900);
  const exponent = z % 2 ? -(z + 1) / 2 : z / 2;
  return Number(`${code % 2 ? "" : "-"}${100 + (rest % 900)}e${exponent - 2}`);
}

/** @param {Stop} stop @returns {List} */
function listAt(stop) {
  const numbers = unpack(stop.list);
  const entries = [];
  for (let k = 0; k < numbers.length; k += 6)
    entries.push({
      account: accounts[numbers[k] >> 1],
      rank: k / 6 + 1,
      forced: numbers[k] % 2 === 1,
      ends: realOf(numbers[k + 1]),
      cuts: realOf(numbers[k + 2]),
      because: numbers
        .slice(k + 3, k + 6)
        .filter(Boolean)
        .map((place) => accounts[place - 1]),
    });
  const bits = unpack(stop.decision);
  const removed = stop.decision
    ? accounts.filter((_, k) => (bits[Math.floor(k / 5)] >> (k % 5)) & 1)
    : entries.map((entry) => entry.account);
  return { entries, removed: new Set(removed) };
}

/** @param {Account} account */
function neighboursOf(account) {
  let number = 0;
  return unpack(account.neighbours).map((step) => accounts[(number += step)]);
}
