space:
  items:
    - {name: search, amount: &daily {min: 50, max: 600, step: 10}}
    - {name: social, amount: *daily}
    - {name: video, amount: *daily}
    - {name: radio, amount: *daily}
    - {name: flyers, amount: *daily}
  max_picks: 3
  budget: 800
reward_timeout: 3d
holdout:
  share: 0.2
  baseline:
    picks: {search: 300, social: 250, radio: 250}
seed: 1
