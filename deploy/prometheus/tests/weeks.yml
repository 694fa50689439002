rule_files: [../recording.yml, ../alerts.yml]
evaluation_interval: 6h

tests:
  - name: a weekly learner without a timeout alerts once its rewards are two weeks behind
    interval: 6h
    input_series:
      - { series: 'pickmix_learner_decisions_total{learner="forgotten"}', values: "1x27 2x27 3x27" }
      - { series: 'pickmix_learner_pending_decisions{learner="forgotten"}', values: "1x27 2x27 3x27" }
      - { series: 'pickmix_learner_observations_total{learner="forgotten"}', values: "0x83" }
      - { series: 'pickmix_learner_decisions_total{learner="slow"}', values: "1x27 2x27 3x27" }
      - { series: 'pickmix_learner_pending_decisions{learner="slow"}', values: "1x27 2x11 1x15 2x11 1x15" }
      - { series: 'pickmix_learner_observations_total{learner="slow"}', values: "0x39 1x27 2x15" }
    alert_rule_test:
      - { eval_time: 13d, alertname: PickmixRewardsNotArriving }
      - eval_time: 16d
        alertname: PickmixRewardsNotArriving
        exp_alerts:
          - exp_labels: { learner: forgotten, severity: warning }
            exp_annotations: { summary: "Learner forgotten hands out decisions, but gets no rewards." }
