"""The calculator, search and the ask page in Firefox, whose BigInt has a cap that Chromium's lacks.

Playwright drives only its own build of Firefox, so this speaks the standard protocol, WebDriver BiDi.
"""

import json
import re
import shutil
import subprocess
from contextlib import ExitStack

import pytest
from websockets.sync.client import connect

import tilebook
from tilebook.text.decimals import to_decimal

HELPERS = """
const $ = (selector) => document.querySelector(selector);
async function until(test) {
  while (!test()) await new Promise((resolve) => setTimeout(resolve, 20));
}
async function calculate(length, modulus) {
  await until(() => $(".tb-calculator form:not([hidden])"));
  [$("[name=length]").value, $("[name=modulus]").value] = [length, modulus];
  $(".tb-calculator [value=term]").click();
  await until(() => $(".tb-calculator").dataset.busy === "false");
  return $($(".tb-value").hidden ? ".tb-calculator .tb-status" : "#calculator-value").textContent;
}
"""


@pytest.fixture(scope="module")
def firefox(root, tmp_path_factory):
    """firefox(address, script) opens a page of the site, and gives what the script returns there."""
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if not path:
        pytest.skip("Firefox is not on the PATH")
    profile = tmp_path_factory.mktemp("firefox")
    command = [path, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with ExitStack() as stack:
        process = stack.enter_context(subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        stack.callback(process.terminate)
        listening = next(filter(None, (re.search(r"ws://\S+", line) for line in process.stderr)))
        socket = stack.enter_context(connect(f"{listening[0]}/session", max_size=None, proxy=None))

        def call(method, **params):
            socket.send(json.dumps({"id": 1, "method": method, "params": params}))
            answer = json.loads(socket.recv(timeout=120))
            assert answer["type"] == "success", answer
            return answer["result"]

        call("session.new", capabilities={})
        context = call("browsingContext.create", type="tab")["context"]

        def run(address, script):
            call("browsingContext.navigate", context=context, url=root + address, wait="complete")
            expression = f"(async () => {{ {HELPERS} {script} }})().then(JSON.stringify)"
            result = call(
                "script.evaluate", expression=expression, target={"context": context}, awaitPromise=True
            )
            assert result["type"] == "success", result
            return json.loads(result["result"]["value"])

        yield run


def test_the_calculator(firefox, id_of):
    exact, reduced, refusal = firefox(
        f"{id_of('domino', 2)}/",
        'return [await calculate("1e6", ""), await calculate("1e18", "1e9+7"), await calculate("2e6", "")];',
    )
    assert exact == to_decimal(tilebook.count("domino", 2, length=10**6))
    assert reduced == str(tilebook.count("domino", 2, length=10**18, mod=10**9 + 7))
    assert "the limit here is 300,000" in refusal


def test_a_long_recurrence_stays_below_the_cap(firefox, public_database):
    entry = public_database.entry("T000016")
    data = {key: entry.to_json()[key] for key in ("numerator", "denominator", "stride", "growth")}
    found = firefox(
        "search/",
        f"""const {{ term }} = await import(new URL("../assets/js/calculator/tasks.js", location));
        const questions = [[1000n, null], [10n ** 18n, 10n ** 9n + 7n]];
        return questions.map((question) => term({json.dumps(data)}, ...question, () => {{}}));""",
    )
    assert found == [
        to_decimal(tilebook.count(entry.family, length=1000)),
        str(tilebook.count(entry.family, length=10**18, mod=10**9 + 7)),
    ]


@pytest.mark.parametrize(
    "query", ["1,+5,+11,+36,+95", "dominoes+4", "a(n)%3Da(n-1)%2B5a(n-2)%2Ba(n-3)-a(n-4)"]
)
def test_search(query, firefox, id_of):
    first = """await until(() => $(".tb-result-id")); return $(".tb-result-id").textContent;"""
    assert firefox(f"search/?q={query}", first) == id_of("domino", 4)


def test_the_ask_page(firefox):
    terms, signature, far = firefox(
        "ask/?tile=%23%23&tile=%23&height=4&board=moebius",
        """await until(() => $("#answer").dataset.state === "proved");
        return [$("#terms").textContent, $("#recurrence").dataset.signature, await calculate("500", "")];""",
    )
    entry = tilebook.derive("#, ##", 4, board="moebius")
    assert terms.split(", ")[:30] == list(map(str, entry.terms[:30]))
    assert signature == ",".join(map(str, entry.recurrence.signature))
    assert far == str(tilebook.count(entry.family, length=500))
