"""A small client of the Language Server Protocol, which can also send what a real one would not."""
import json
import re
import subprocess

from workspace import FLOORC


def units_of(text):
    return len(text.encode("utf-16-le")) // 2


def position_in(text, offset):
    lines = re.split(r"\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": units_of(lines[-1])}


def offset_in(text, position):
    start = ([0] + [end.end() for end in re.finditer(r"\r\n|\r|\n", text)])[position["line"]]
    return start + len(text[start:].encode("utf-16-le")[:2 * position["character"]].decode("utf-16-le"))


def text_at(text, span):
    return text[offset_in(text, span["start"]):offset_in(text, span["end"])]


def edited(text, edit):
    [changes] = edit["changes"].values()
    for change in reversed(changes):
        start, end = (offset_in(text, change["range"][side]) for side in ("start", "end"))
        text = text[:start] + change["newText"] + text[end:]
    return text


class Client:
    """It has one document open at a time."""

    def __init__(self, *options):
        self.process = subprocess.Popen([FLOORC, "--lsp", *options], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.uri = self.text = ""
        self.capabilities = self.request("initialize", {"capabilities": {}})["result"]["capabilities"]

    def close(self):
        self.process.communicate(timeout=60)
        return self.process.returncode

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def send_bytes(self, body):
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def receive(self):
        length = int(self.process.stdout.readline().split(b":")[1])
        self.process.stdout.readline()
        return json.loads(self.process.stdout.read(length))

    def request(self, method, parameters=None):
        self.send(id=1, method=method, params=parameters)
        return self.receive()

    def open(self, name, text, language="plaintext"):
        """Gives the diagnostics, as `change` does."""
        self.uri, self.text = f"file:///work%20folder/{name}", text
        item = {"uri": self.uri, "languageId": language, "version": 1, "text": text}
        self.send(method="textDocument/didOpen", params={"textDocument": item})
        while "diagnostics" not in (answer := self.receive()["params"]):
            self.notice = answer["message"]
        return answer["diagnostics"]

    def change(self, text):
        self.text = text
        self.send(method="textDocument/didChange",
                  params={"textDocument": {"uri": self.uri, "version": 2}, "contentChanges": [{"text": text}]})
        return self.receive()["params"]["diagnostics"]

    def ask(self, method, at=0, **more):
        """`at` is an offset, or some of the text with a ‸ for the cursor. Gives the result, or the error's message."""
        if isinstance(at, str):
            at = self.text.index(at.replace("‸", "")) + at.index("‸")
        answer = self.request(f"textDocument/{method}",
                              {"textDocument": {"uri": self.uri}, "position": position_in(self.text, at), **more})
        return answer["error"]["message"] if "error" in answer else answer["result"]

    def colours(self):
        """Each coloured piece, as its offset, its text and its type."""
        types = self.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        data, line, column, pieces = self.ask("semanticTokens/full")["data"], 0, 0, []
        for i in range(0, len(data), 5):
            line, column = line + data[i], data[i + 1] + (0 if data[i] else column)
            start, end = (offset_in(self.text, {"line": line, "character": column + n}) for n in (0, data[i + 2]))
            pieces.append((start, self.text[start:end], types[data[i + 3]]))
        return pieces
