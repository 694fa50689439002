from collections.abc import Iterator

import pytest

from harness import Server


@pytest.fixture(scope="session")
def server() -> Iterator[Server]:
    with Server("--in-memory") as running:
        yield running
