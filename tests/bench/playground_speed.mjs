// How long the playground takes to answer a key, in programs of about 200 lines. docs/playground.md has the figures.
/* global document */
import { launchChromium, native, playground } from "../package/products.mjs";

const lines = 200;
const edits = 21;

function programIn(language) {
    for (let size = 40; ; size += 5) {
        const source = native("floorgen", ["-x", language, "--seed", "1", "--size", String(size)]);
        if (source.split("\n").length >= lines) return source;
    }
}

/** Milliseconds from the key's event until the page has done what it marks with this name. */
async function timeKey(page, key, marks) {
    await page.evaluate(() => performance.clearMarks());
    await page.keyboard.press(key);
    await page.waitForFunction((name) => performance.getEntriesByName(name, "mark").length > 0, marks.at(-1), { polling: 50 });
    return page.evaluate((names) => names.map((name) => performance.measure(name, "key", name).duration), marks);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1].toFixed(0);

const browser = await launchChromium();
const page = await browser.newPage();
await page.goto(playground);
await page.waitForSelector("#quads .rows > div");
await page.evaluate(() => document.addEventListener("keydown", (event) => performance.mark("key", { startTime: event.timeStamp }), true));
console.log("language    lines  errors and colours  worst  with a mistake  all panes (median ms)");
for (const language of ["casepp", "greekpp", "cpy", "floor2009", "latte"]) {
    const source = programIn(language);
    await page.selectOption("#language", language);
    await page.click(".cm-content");
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(source);
    await page.waitForTimeout(2000);
    const [checked, compiled, mistaken] = [[], [], []];
    for (let edit = 0; edit < edits; edit++) {
        mistaken.push(...(await timeKey(page, ")", ["checked"])));
        const times = await timeKey(page, "Backspace", ["checked", "compiled"]);
        checked.push(times[0]);
        compiled.push(times[1]);
    }
    const figures = [source.split("\n").length, median(checked), Math.max(...checked, ...mistaken).toFixed(0), median(mistaken), median(compiled)];
    console.log(language.padEnd(10), ...figures.map((figure, column) => String(figure).padStart([6, 19, 6, 15, 10][column])));
}
await browser.close();
