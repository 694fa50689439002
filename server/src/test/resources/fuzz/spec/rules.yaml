goal: minimise
space:
  items:
    a: &usual {min: 1, max: 9, log: true, required: true}
    b: [0, 1e1]
    c: {min: 0, max: 1_000, step: 0.5}
    plain:
  groups: {both: {items: [a, b], max_picks: 2, max_total: 12}}
  knobs:
    solver: [adam, sgd]
    depth: {choices: [1, 2], only_with: [b]}
  max_picks: 3
  budget: {total: 20, spend_all: true}
guardrails: {complaints: {at_most: 3}}
start: &habit {picks: {a: 2, c: 18}, choices: {solver: sgd}}
holdout: {share: 0.1, baseline: *habit}
max_move: 0.3
carry_over: yes
reward_timeout: 1h30m
