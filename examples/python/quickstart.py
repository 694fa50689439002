"""Learns how to split a budget of 100 over two of four channels, and leaves the learner there.

Usage: python quickstart.py HOST:PORT
"""

import sys

import pickmix

# The world, which the learner never sees: what the first unit in each channel earns.
WORTH = {"search": 120, "social": 80, "video": 160, "radio": 40}

with pickmix.Client(sys.argv[1] if len(sys.argv) > 1 else "127.0.0.1:7650") as client:
    space = pickmix.Space(dict.fromkeys(WORTH, (0, 100, 5)), max_picks=2, budget=100)
    learner = client.create("quickstart", space, seed=7)
    for _ in range(200):
        decision = learner.ask()
        profit = sum(spend * (WORTH[item] - spend) for item, spend in decision.picks.items())
        learner.tell(decision, profit)
    print(f"The learner {learner.name!r} would now play {learner.best().picks}")
