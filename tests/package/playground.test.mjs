// The playground in Chromium, opened from disk unless a test says otherwise.
/* global document, getComputedStyle, innerWidth */
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import { launchChromium, native, playground, product, root } from "./products.mjs";

const browser = await launchChromium();
after(() => browser.close());

const double = "program p {\n    declare total;\n    input total;\n    print 2 * total\n}\n";

/** A new profile each time. The test fails at any error in the page, and at any request that leaves its folder. */
async function open(t, address = playground, options = {}) {
    const context = await browser.newContext(options);
    const page = await context.newPage();
    const troubles = [];
    const folder = new URL(".", address).href;
    page.on("pageerror", (error) => troubles.push(error.message));
    page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
    context.on("request", (request) => request.url().startsWith(folder) || /^(blob|data):/.test(request.url()) || troubles.push(request.url()));
    t.after(async () => {
        await context.close();
        assert.deepEqual(troubles, []);
    });
    await page.goto(address);
    await page.waitForSelector("#quads .rows > div");
    return page;
}

async function write(page, source, language) {
    if (language) await page.selectOption("#language", language);
    await page.click(".cm-content");
    await page.keyboard.press("Control+A");
    await page.keyboard.insertText(source);
}

const sourceOf = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");
const shows = (page, selector, hasText) => page.locator(selector, { hasText }).first().waitFor({ state: "attached" });
const toggle = (page, id) => page.click(`[aria-controls=${id}]`);

async function run(page, ending = "ended with status 0") {
    await page.click("#run");
    await shows(page, "#status", ending);
    return page.textContent("#output");
}

test("it is under 3 MB compressed", () => assert.ok(statSync(product(".zip")).size < 3e6));

test("each language's first sample is coloured, and prints what it should", async (t) => {
    const page = await open(t);
    const ids = await page.locator("#language option").evaluateAll((options) => options.map(({ value }) => value));
    assert.equal(ids.length, 10);
    for (const id of ids) {
        await page.selectOption("#language", id);
        const sample = await page.textContent("#sample option >> nth=1");
        assert.equal(await run(page), readFileSync(join(root, "samples", id, sample.replace(/\.[^.]*$/, ".out")), "utf8"));
        await page.waitForSelector(".cm-content .keyword");
    }
});

test("an edit shows its error, one click fixes it, and it runs with input", async (t) => {
    const page = await open(t);
    await write(page, double.replace("2 * total", "2 * totl"));
    await shows(page, ".cm-lintRange-error", "totl");
    await page.click("#problems .fix");
    await shows(page, "#quads .rows > div", "* , 2 , total");
    assert.equal(await sourceOf(page), double);
    assert.equal(await page.locator("#problems li").count(), 0);
    await page.fill("#input", "21\n");
    assert.equal(await run(page), "42\n");
});

test("an endless loop leaves the editor working, and can be stopped", async (t) => {
    const page = await open(t);
    await write(page, "program p { declare x; while x = 0 x := 0 }");
    await page.click("#run");
    await write(page, "program p { print 7 }");
    await shows(page, "#quads .rows > div", "out , 7");
    assert.equal(await page.textContent("#status"), "Running…");
    await page.click("#stop");
    await shows(page, "#status", "Stopped");
    assert.equal(await run(page), "7\n");
    await write(page, "program p { declare x; while x = 0 print 12345 }");
    assert.match(await run(page, "4 MiB"), /12345\n/);
});

test("the cursor's line is lit in every pane", async (t) => {
    const page = await open(t);
    await write(page, double);
    for (const id of ["tokens", "tree", "symbols", "graphs", "passes"]) await toggle(page, id);
    await page.click(".cm-line >> nth=3");
    for (const [id, text] of Object.entries({ tokens: "print", tree: "binary *", quads: "out", graphs: "mul", passes: "mul", assembly: "sll" }))
        await shows(page, `#${id} .lit`, text);
    // A program with no branch is one block.
    assert.equal(await page.locator("#graphs article:not([hidden]) .node").count(), 1);
    await page.hover("#symbols [data-line='2']");
    await shows(page, ".cm-lit", "declare total");
    await page.waitForSelector("#passes article >> nth=1", { state: "attached" });
    await page.click("#passes [title=Next]");
    await page.waitForSelector("#passes article:not([hidden]) .added");
});

test("stepping shows parameters, references and static links, and goes back", async (t) => {
    const page = await open(t);
    await page.selectOption("#language", "starlet");
    await page.click(".cm-line >> nth=11");
    await toggle(page, "frames");
    await page.click("#to-line");
    await shows(page, "#quads .next", "9 : retv , total");
    const rows = (frame) => page.locator(`[data-frame="${frame}"] tr`).allTextContents();
    assert.deepEqual(await rows(2), ["returns toquad 26", "static linkmodes (frame 1)", "n11by reference → total in modes (frame 1)", "t@211"]);
    assert.equal((await rows(1))[0], "total11");
    await page.keyboard.press("Shift+F10");
    await shows(page, "#position", "8 : :=");
    assert.equal((await rows(1))[0], "total10");
    await page.click("#out");
    await shows(page, "#position", "26 : out");
    await page.click("#out");
    await shows(page, "#position", "The program ended");
    assert.equal(await page.textContent("#output"), readFileSync(join(root, "samples/starlet/modes.out"), "utf8"));
});

test("the downloads are what the command makes", async (t) => {
    const page = await open(t);
    await write(page, double);
    for (const [extension, options] of Object.entries({ ".int": "--emit quads", ".sym": "--emit symbols", ".asm": "--target rars" })) {
        const [download] = await Promise.all([page.waitForEvent("download"), page.click(`[data-download="${extension}"]`)]);
        assert.equal(download.suggestedFilename(), `program${extension}`);
        const expected = native("floorc", [...options.split(" "), "-x", "casepp", "-o", "-", "-"], double);
        assert.equal(readFileSync(await download.path(), "utf8"), expected.replaceAll("<stdin>", "program.c++"));
    }
});

test("a link holds the program, whose markup stays text; and the text survives a reload", async (t) => {
    const hostile = "</script><img src=x onerror=alert(1)></div></section><b>{{style}} &lt; ά";
    const source = `void main() { writeString("${hostile}"); }`;
    const first = await open(t);
    await write(first, source, "floor2009");
    await first.click("#share");
    await first.waitForURL(/#program=/);

    const page = await open(t, first.url());
    assert.equal(await sourceOf(page), source);
    for (const id of ["tokens", "tree", "graphs", "passes"]) await toggle(page, id);
    for (const id of ["tokens", "tree", "quads"]) await shows(page, `#${id} .rows > div`, hostile.slice(0, -2));
    await page.waitForSelector("#graphs svg");
    assert.equal(await run(page), hostile);
    assert.equal(await page.locator("main :is(script, b, img:not([class^=cm-]))").count(), 0);

    await write(page, "void main() {}");
    await page.waitForURL(playground);
    await page.reload();
    await shows(page, ".cm-line", "void main() {}");
});

test("a damaged link says so, and a sound one leaves the draft alone", async (t) => {
    const page = await open(t);
    await page.click("#share");
    await page.waitForURL(/#program=/);
    const link = page.url();
    await write(page, double);
    await page.goto(link.slice(0, -20));
    await shows(page, "#status", "link is damaged");
    assert.equal(await sourceOf(page), double);
    await page.goto(link);
    await shows(page, ".cm-line", "divisors");
    await page.goto(playground);
    await shows(page, ".cm-line", "2 * total");
});

test("it works by keyboard alone", async (t) => {
    const page = await open(t);
    const tabTo = async (selector) => {
        for (let presses = 0; !(await page.locator(`${selector}:focus`).count()); presses++) {
            assert.ok(presses < 50, selector);
            await page.keyboard.press("Escape");
            await page.keyboard.press("Tab");
        }
    };
    await tabTo(".cm-content");
    await page.keyboard.press("Control+A");
    await page.keyboard.type("program p { declare total; total := 5; print totl }");
    await shows(page, "#problems li:only-child .fix", "'totl'");
    await tabTo("#problems .fix");
    await page.keyboard.press("Enter");
    await page.keyboard.press("Control+Enter");
    await shows(page, "#output", /^5\n$/);
    await page.keyboard.press("F10");
    await shows(page, "#position", "begin_block");
});

test("from a web server, on a phone, in the dark", async (t) => {
    const server = createServer(({ url }, response) => {
        response.setHeader("Content-Type", { html: "text/html", css: "text/css" }[url.split(".")[1]] ?? "text/javascript");
        response.end(readFileSync(join(root, "build/playground", url.slice("/course/".length))));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    t.after(() => server.close().closeAllConnections());
    const options = { viewport: { width: 360, height: 740 }, colorScheme: "dark" };
    const page = await open(t, `http://127.0.0.1:${server.address().port}/course/index.html`, options);
    await write(page, "program p { print 7 }");
    assert.equal(await run(page), "7\n");
    await toggle(page, "graphs");
    await page.waitForSelector("#graphs svg");
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    assert.equal(await page.evaluate(() => getComputedStyle(document.body).colorScheme), "dark");
});
