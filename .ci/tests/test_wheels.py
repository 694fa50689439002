"""The two wheels, as a user tries them: in a new environment, on a machine with no Java."""

import re
import sys
import zipfile
from pathlib import Path

import pytest

from commands import attempt, run
from harness import ROOT, Server

PROGRAM = """
import shutil, sys, urllib.request, pickmix

assert shutil.which("java") is None and shutil.which("pickmix") is None
for expected in 1, 2:
    with pickmix.local("learners") as client:
        assert client.create("ads", pickmix.Space(["a", "b"])).ask().round == expected
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        assert b"pickmix" in direct.open(client.dashboard).read()
assert not {"numpy", "pandas"} & sys.modules.keys()
"""


@pytest.fixture(scope="module")
def wheels(tmp_path_factory: pytest.TempPathFactory) -> list[Path]:
    folder = tmp_path_factory.mktemp("wheels")
    run(ROOT / "client-python/build-wheels", "my wheels", cwd=folder)
    return sorted(folder.glob("my wheels/*"))


@pytest.fixture(scope="module")
def programs(wheels: list[Path], tmp_path_factory: pytest.TempPathFactory) -> Path:
    environment = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", environment)
    run(environment / "bin/pip", "install", "--quiet", *wheels)
    return environment / "bin"


@pytest.fixture
def no_java(tmp_path: Path) -> dict[str, str]:
    return {"PATH": str(tmp_path), "JAVA_HOME": str(tmp_path), "PYTHONPATH": ""}


def test_the_plain_client_stays_small(wheels: list[Path]) -> None:
    client, server = wheels

    assert server.name.startswith("pickmix_server-")
    assert client.stat().st_size < 100_000


def test_the_server_ships_and_states_its_libraries_licences(wheels: list[Path]) -> None:
    with zipfile.ZipFile(wheels[1]) as wheel:
        (info,) = (top for top in zipfile.Path(wheel).iterdir() if top.name.endswith(".dist-info"))
        stated = re.findall("License-Expression: (.*)", (info / "METADATA").read_text())[0]
        shipped = (info / "licenses/THIRD-PARTY").read_bytes().decode(errors="replace")
        with zipfile.ZipFile(wheel.open("pickmix_server/pickmix.jar")) as jar:
            listed = jar.read("META-INF/third-party/LIBRARIES.txt").decode(errors="replace")
            in_jar = set(re.findall(r"(?m)/third-party/(.*[^/\n])$", "\n".join(jar.namelist())))

    named = set(re.findall(r"(?m)^\s+\((\S+)\)", listed))
    assert {"Apache-2.0", "MIT"} <= named <= set(stated.split(" AND "))
    assert set(re.findall("==> third-party/(.*) <==", shipped)) == in_jar
    for library in "commons-math3", "pekko-actor", "scala-library", "micrometer-core":
        assert any(name.startswith(library) and "NOTICE" in name for name in in_jar), library


def test_the_command_serves_and_gives_its_exit_status(
    programs: Path, no_java: dict[str, str], tmp_path: Path
) -> None:
    command = programs / "pickmix"
    with Server("--in-memory", command=[command], env=no_java) as server:
        shown = attempt(command, "show", "ads", "--server", server.address, cwd=tmp_path, **no_java)
        server.process.terminate()

        assert shown.returncode != 0
        assert "ads" in shown.stderr
        assert "WARNING" not in shown.stderr + server.output
        assert server.process.wait(60) == 0


def test_a_local_server_runs_on_a_folder(
    programs: Path, no_java: dict[str, str], tmp_path: Path
) -> None:
    run(programs / "python", "-c", PROGRAM, cwd=tmp_path, **no_java)
