%YAML 1.2
---
space:
  knobs:
    - {name: 'x', range: [0, 1]}  # A comment.
    - name: >-
        y
      range: !!map {min: 0.1, max: 1, step: 0.1}
  constraints: [{coefficients: {x: 1, "\u0079": 1}, at_most: 1.5}]
feedback: two_point
default_reward: 0
seed: 7
