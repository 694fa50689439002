import re
import sys
from pathlib import Path

import pytest

import pickmix
from commands import run
from harness import JAR, ROOT, Server

EXAMPLES = ROOT / "examples"
CLASS_PATH = f"{EXAMPLES}/java/target/classes:{JAR}"
OTHER_LANGUAGES = {
    "java": ("java", "-cp", CLASS_PATH, "io.pickmix.examples.Quickstart"),
    "go": ("example-go",),
    "typescript": ("npm", "--prefix", "examples/typescript", "--silent", "start"),
}


@pytest.fixture(scope="module")
def python_rounds(server: Server) -> list[str]:
    return run(sys.executable, EXAMPLES / "python/rounds.py", server.address).splitlines()


def test_the_example_explores_for_sixty_rounds(python_rounds: list[str]) -> None:
    *rounds, best = (line.split(": ") for line in python_rounds)

    assert [label for label, _ in rounds] == [f"round {number}" for number in range(1, 61)]
    assert len({action for _, action in rounds}) > 5
    assert best[0] == "best"


@pytest.mark.parametrize("language", OTHER_LANGUAGES)
def test_every_language_receives_the_same_actions(
    language: str, server: Server, python_rounds: list[str]
) -> None:
    assert run(*OTHER_LANGUAGES[language], server.address).splitlines() == python_rounds


def test_the_grpcurl_walkthrough_does_what_it_says(
    server: Server, python_rounds: list[str]
) -> None:
    output = run(EXAMPLES / "grpcurl/walkthrough.sh", server.address)

    assert re.findall(r'"(?:outcome|reason)": "(\w+)"', output) == [
        "OUTCOME_LEARNED",
        "OUTCOME_DUPLICATE",
        "INVALID_ARGUMENT",
        "OUTCOME_LEARNED",
    ]
    first_picks = re.findall(r"(\w+)=", python_rounds[0])
    assert re.findall(r'"item": "(\w+)"', output.split('"decision"')[1]) == first_picks


@pytest.mark.parametrize("page", ["README.md", "client-python/README.md"])
def test_the_python_in_the_docs_runs(page: str, tmp_path: Path) -> None:
    program = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL))

    with Server("--in-memory") as server, pickmix.Client(server.address) as client:
        program = program.replace("127.0.0.1:7650", server.address)
        program = program.replace("localhost:7650", server.address)
        run(sys.executable, "-c", program, cwd=tmp_path)

        assert any(learner.stats.observations for learner in client.learners())
