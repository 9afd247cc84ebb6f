"""--emit cfg through Graphviz, and --emit html in headless Chromium."""
import html
import json
import os
import re
import subprocess

from workspace import Workspace

HOSTILE = r"</script><script>document.title = 'broken'</script><b>{{style}} &lt; \\N"
PROGRAM = f"""integer twice(integer n) {{
    return n + n;
}}
void main() {{
    integer total = readInteger();
    for (integer i = 0; i < total; i++)
        writeInteger(twice(i));
    writeString("{HOSTILE}");
}}
"""

# Runs in the page, as a user's pointer and keys would, and leaves what it saw where --dump-dom shows it.
PROBE = """<script type="module">
const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent.trim());
const point = (type, line) =>
  document.querySelector(`#source [data-line="${line}"]`).dispatchEvent(new MouseEvent(type, { bubbles: true }));
const seen = { title: document.title, source: texts("#source .rows > div"), lit: {} };
point("mouseover", 2);
for (const section of document.querySelectorAll("section")) seen.lit[section.id] = texts(`#${section.id} .lit`);
point("click", 6);
point("mouseover", 1);
document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowDown", bubbles: true }));
seen.pinned = texts("#source .lit");
const menu = document.querySelector("#passes select");
menu.value = "inline";
menu.dispatchEvent(new Event("change"));
seen.colours = ["keyword", "number", "string"].map((colour) => texts(`#source .${colour}`)[0]);
seen.removed = texts("#passes article:not([hidden]) .removed");
seen.added = texts("#passes article:not([hidden]) .added");
document.body.textContent = JSON.stringify(seen);
</script>"""


class Pages(Workspace):
    def setUp(self):
        super().setUp()
        self.write("a<b>.flr", PROGRAM)

    def browse(self, page):
        self.write("page.html", page.replace("</body>", PROBE + "</body>"))
        command = ["chromium", "--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                   "--disable-component-update", "--disable-sync", "--disable-quic",
                   f"--user-data-dir={self.tools / 'profile'}", "--dump-dom", (self.folder / "page.html").as_uri()]
        if os.geteuid() == 0:
            command.append("--no-sandbox")
        document = subprocess.run(command, capture_output=True, text=True, timeout=120, check=True).stdout
        return json.loads(html.unescape(re.search(r"<body>(.*)</body>", document, re.S)[1]))

    def test_the_graph_has_the_loop(self):
        graph, _ = self.floorc("--emit", "cfg", "-O0", "a<b>.flr")
        layout = json.loads(subprocess.check_output(["dot", "-Tjson0"], input=graph.encode()))
        self.assertEqual(sorted(edge["label"].strip() for edge in layout["edges"] if edge.get("label")), ["false", "true"])
        self.assertTrue(any(edge["head"] < edge["tail"] for edge in layout["edges"]))
        self.assertIn("add i32 n, n", graph)

    def test_a_very_long_name_is_clipped_for_graphviz(self):
        name = "v" * 50_000
        self.write("long.flr", f"void main() {{ integer {name} = readInteger(); writeInteger({name}); }}")
        page, _ = self.floorc("--emit", "html", "long.flr")
        self.assertIn("vvv...</text>", page)

    def test_the_page_in_a_browser(self):
        page, errors = self.floorc("--emit", "html", "a<b>.flr")
        self.assertEqual(errors, "")
        self.assertNotRegex(page, r'(src|href)="[^#]|url\(|@import')
        seen = self.browse(page)
        self.assertEqual(seen["title"], "a<b>.flr · floorc")
        self.assertEqual(seen["source"][:9], [line.strip() for line in PROGRAM.splitlines()])

        self.assertEqual(seen["colours"], ["integer", "0", f'"{HOSTILE}"'])

        lit = seen["lit"]
        self.assertEqual(lit["source"], ["return n + n;"])
        self.assertEqual([row.split()[-1] for row in lit["tokens"]], ["return", "n", "+", "n", ";"])
        self.assertIn("binary + : integer", lit["tree"])
        self.assertEqual(lit["quads"], ["2 : + , n , n , t@1", "3 : retv , t@1 , _ , _"])
        self.assertIn("%1 = add i32 n, n", lit["graphs"])
        self.assertIn("%1 = add i32 n, n", lit["passes"])
        self.assertTrue(any(row.startswith(("sll", "add")) for row in lit["assembly"]), lit["assembly"])

        self.assertEqual(seen["pinned"], ["writeInteger(twice(i));"])
        self.assertTrue(any("@twice(" in row for row in seen["removed"]), seen["removed"])
        self.assertFalse(any("call i32 @twice(" in row for row in seen["added"]))

    def test_without_graphviz_the_page_says_so(self):
        self.environment["PATH"] = str(self.tools)
        page, errors = self.floorc("--emit", "html", "a<b>.flr")
        for text in page, errors:
            self.assertIn("install the package graphviz", text)
        self.assertNotIn("<svg", page)
