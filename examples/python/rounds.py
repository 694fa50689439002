"""Plays rounds by unary calls and then on a stream, as the other languages' examples do.

Usage: python rounds.py HOST:PORT
"""

import sys

import pickmix

# The world, which the learner never sees: what the first unit in each channel earns.
WORTH = {"search": 120, "social": 80, "video": 160, "radio": 40}


def play(decision: pickmix.Decision) -> float:
    """Stands for the real world: spends the budget, and returns what that earned."""
    reward = sum(amount * (WORTH[item] - amount) for item, amount in decision.picks.items())
    print(f"round {decision.round}: {describe(decision)} -> {reward:g}")
    return reward


def describe(action: pickmix.Action) -> str:
    return " ".join(f"{item}={amount:g}" for item, amount in action.picks.items())


def main(address: str) -> None:
    with pickmix.Client(address) as client:
        space = pickmix.Space(dict.fromkeys(WORTH, (0, 100, 5)), max_picks=2, budget=100)
        learner = client.create("example-python", space, seed=7)

        # Two calls a round. A reward may come much later, and from another process.
        for _ in range(20):
            decision = learner.ask()
            learner.tell(decision, play(decision))

        # One trip a round: each request carries a reward and asks for the next decision.
        with learner.session() as session:
            decision = session.ask()
            for _ in range(39):
                decision = session.tell_and_ask(decision, play(decision))
            session.tell(decision, play(decision))

        print(f"best: {describe(learner.best())}")
        learner.delete()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("usage: python rounds.py HOST:PORT")
    main(sys.argv[1])
