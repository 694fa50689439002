"""The problem that the tests play."""

from collections.abc import Callable

from pickmix import Action, Client, Space

Connect = Callable[..., Client]

WORTH = {"search": 120, "social": 80, "video": 160, "radio": 40}
SPACE = Space(dict.fromkeys(WORTH, (0, 100, 5)), max_picks=2, budget=100)
BEST_PROFIT = 9200


def profit(action: Action) -> float:
    return sum(amount * (WORTH[item] - amount) for item, amount in action.picks.items())
