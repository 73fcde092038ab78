// The page of `mint tradeoff --html`, opened from a file in Chromium and checked against the program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const program = resolve(process.env.MINT ?? "build/mint");
const folder = mkdtempSync(join(tmpdir(), "mint-page-"));
const example = (part) => resolve(`examples/market.${part}.csv`);
const market = [example("edges"), example("scores"), "--alpha", "1-2-7"];
let browser;

function mint(...words) {
  return execFileSync(program, words, {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1e8,
  });
}

function write(name, lines) {
  writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  return name;
}

// Fails the test on any error in the page, and on any request beyond the file itself.
async function open(context, words, width = 1200) {
  mint("tradeoff", ...words, "--html", "page.html");
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const address = pathToFileURL(join(folder, "page.html")).href;
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.url() === address || faults.push(request.url()));
  await page.goto(address);
  context.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

const column = (page, place) =>
  page.locator(`#list tbody td:nth-child(${place})`).allTextContents();

async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.locator("#download").press("Enter"),
  ]);
  await file.saveAs(join(folder, "list.csv"));
  return readFileSync(join(folder, "list.csv"), "utf8");
}

before(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic"];
  browser = await chromium.launch({ executablePath, args });
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

test("the keyboard moves the slider through the lists of solve", async (context) => {
  const page = await open(context, [...market, "--max-removed", "10"]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Home");
  for (let budget = 0; budget <= 10; budget++) {
    const answer = JSON.parse(mint("solve", ...market, "--max-removed", `${budget}`, "--json"));
    assert.deepEqual((await column(page, 2)).sort(), answer.removed.sort());
    const parts = (await page.locator("#parts dt").allTextContents()).map(Number);
    assert.deepEqual(
      parts,
      [answer.l1, answer.l2, answer.l3].map((part) => +part.toPrecision(3)),
    );
    assert.equal(await page.locator("#warning").isVisible(), answer.probably_benign > 0);
    await page.keyboard.press("ArrowRight");
  }
  assert.equal(await page.locator("#left-out").isVisible(), false);
});

test("the list has reasons and labels, and can be sorted and searched", async (context) => {
  const page = await open(context, [
    ...market,
    "--max-removed",
    "10",
    "--labels",
    example("labels"),
  ]);
  await page.locator("#budget").fill("4");
  assert.deepEqual(await page.locator("#list tbody tr:nth-child(2) td").allTextContents(), [
    "2",
    "rita",
    "0.02",
    "honest",
    "6",
    "4.44",
    "1.47",
    "bot_1; bot_2; bot_3",
  ]);
  assert.deepEqual(await page.locator("#rules tbody tr:nth-child(2) td").allTextContents(), [
    "4",
    "13.6",
    "0.21",
    "0.223",
    "19.3",
    "18.9",
    "4 of 4",
  ]);
  const byScore = page.getByRole("button", { name: "score" });
  await byScore.press("Enter");
  assert.deepEqual(await column(page, 2), ["rita", "prize_team", "quick_loans", "refund_desk"]);
  await byScore.press("Enter");
  assert.equal((await column(page, 2))[0], "refund_desk");
  await page.locator("#search").fill("QUICK");
  assert.deepEqual(await column(page, 2), ["quick_loans"]);
});

test("choosing an account draws its neighbours by score and decision", async (context) => {
  const page = await open(context, [...market, "--max-removed", "10"]);
  await page.locator("#budget").fill("5");
  await page.getByRole("button", { name: "rita" }).press("Enter");
  assert.equal(await page.locator("#account-name").textContent(), "rita");
  assert.deepEqual(await page.locator("#neighbourhood rect title").allTextContents(), [
    "bot_5 (score 0.86): removed",
    "rita (score 0.02): removed",
  ]);
  const fills = await page
    .locator("#neighbourhood circle")
    .evaluateAll((marks) => marks.map((mark) => mark.getAttribute("fill")));
  assert.equal(new Set(fills).size, 5);
  await page.locator("#neighbourhood .listed").click();
  assert.equal(await page.locator("#account-name").textContent(), "bot_5");
});

test("ids stay text, in the page and in a file that the program reads back", async (context) => {
  const ids = [
    "</script><script>alert(1)</script>",
    "<img src=x onerror=alert(2)>",
    "<!--",
    "=1+1",
    "@SUM(A1)",
    "-2+3",
    "'=x",
    "-5",
    "007",
    'a,"b"',
    "zoë 😀",
    "9223372036854775807",
    "__proto__",
    "&amp;",
  ];
  const quoted = ids.map((id) => `"${id.replaceAll('"', '""').replace(/^'/, "''")}"`);
  const files = [
    write("<b>&.csv", ["source,target", ...quoted.map((id) => `${id},=victim`)]),
    write("scores.csv", ["node,score", "=victim,0", ...quoted.map((id) => `${id},1`)]),
    "--alpha",
    "equal",
  ];
  const page = await open(context, [...files, "--min-score", "0.5"]);
  await page.locator("#budget").press("End");
  assert.deepEqual(await column(page, 2), ids);
  assert.match(await page.locator("#network").textContent(), /^<b>&\.csv: 15 accounts/);
  const text = await download(page);
  assert.doesNotMatch(text, /(^|,)"?[=@+]/m);
  assert.match(text, /^"'-2\+3",6,1,1,1,0,"'=victim"$/m);
  assert.deepEqual(
    JSON.parse(mint("loss", ...files, "--remove", "list.csv", "--json")).removed,
    ids,
  );
});

test("nothing overflows a narrow screen", async (context) => {
  const page = await open(context, [...market, "--labels", example("labels")], 340);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= 340));
  await page.locator("#list tbody button").last().click();
  const box = await page.locator("#neighbourhood").boundingBox();
  assert.ok(box.y >= 0 && box.y + box.height <= 900);
});

test("a network with nothing to remove has a page too", async (context) => {
  const page = await open(context, [...market, "--max-removed", "0"]);
  assert.match(await page.locator("#verdict").textContent(), /No account is removed/);
  assert.equal(await page.locator("#account").isVisible(), false);
});

test("a large network's page holds what fits, and says what it left out", async (context) => {
  const nodes = Array.from({ length: 150000 }, (_, k) => k);
  const files = [
    write("edges.csv", [
      "source,target",
      ...nodes.filter((k) => k % 2).map((k) => `user${k - 1},user${k}`),
    ]),
    write("scores.csv", [
      "node,score",
      ...nodes.map((k) => `user${k},${k % 2 ? 0 : 0.6 + k / 4e5}`),
    ]),
    "--alpha",
    "2-1-7",
  ];
  const page = await open(context, [...files, "--steps", "200"]);
  assert.ok(statSync(join(folder, "page.html")).size < 5e6);
  const [, held] = (await page.locator("#left-out").textContent()).match(
    /101 of the \d+ budgets and the first ([\d,]+) accounts/,
  );
  await page.locator("#budget").press("End");
  assert.match(
    await page.locator("#count").textContent(),
    new RegExp(`first ${held} of the 75,000`),
  );
  assert.equal((await column(page, 2))[0], "user149998");
  await page.locator("#more").click();
  assert.equal((await column(page, 2)).length, 200);
  assert.equal((await download(page)).split("\n").length - 2, +held.replace(",", ""));
});
