"""Takes turns with peers.py: for each line of ALGORITHM ROUNDS it prints Vizier's rounds a second.

It runs in an environment of its own, since Vizier's pins clash with the client's.
"""

import sys
import time

import problem
from vizier.service import clients, servers
from vizier.service import pyvizier as vz

UNTIMED_ROUNDS = 2


def rate(name: str, algorithm: str, rounds: int) -> float:
    config = vz.StudyConfig(algorithm=algorithm)
    for i in range(problem.DIMENSIONS):
        config.search_space.root.add_float_param(f"x{i}", 0, 1)
    goal = vz.ObjectiveMetricGoal.MAXIMIZE
    config.metric_information.append(vz.MetricInformation("reward", goal=goal))
    study = clients.Study.from_study_config(config, owner="benchmark", study_id=name)

    ends = []
    for _ in range(UNTIMED_ROUNDS + rounds):
        (trial,) = study.suggest(count=1)
        values = trial.parameters
        point = [values[f"x{i}"] for i in range(problem.DIMENSIONS)]
        trial.complete(vz.Measurement({"reward": problem.reward_in_box(point)}))
        ends.append(time.perf_counter())
    return rounds / (ends[-1] - ends[UNTIMED_ROUNDS - 1])


def main() -> None:
    server = servers.DefaultVizierServer(host="localhost", database_url="sqlite:///:memory:")
    clients.environment_variables.server_endpoint = server.endpoint
    for turn, line in enumerate(sys.stdin):
        algorithm, rounds = line.split()
        print(rate(f"turn{turn}", algorithm, int(rounds)), flush=True)


if __name__ == "__main__":
    main()
