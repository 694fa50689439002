space:
  items:
    - {name: search, amount: &daily {min: 50, max: 600, step: 10}}
    - {name: social, amount: *daily}
    - {name: video, amount: *daily}
    - {name: radio, amount: *daily}
    - {name: podcasts, amount: *daily}
  max_picks: 3
  budget: 800
