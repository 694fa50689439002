space:
  items:
    search: {min: 500, max: 4000, step: 50}
    social: {min: 0, max: 3000, step: 50}
    video: {min: 0, max: 4000, step: 50}
    radio: {min: 0, max: 3000, step: 50}
  min_picks: 4
  max_picks: 4
  budget: {total: 6000, spend_all: true}
start:
  picks: {search: 1500, social: 1500, video: 1000, radio: 2000}
carry_over: true
seed: 1
