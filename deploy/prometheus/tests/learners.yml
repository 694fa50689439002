rule_files: [../recording.yml, ../alerts.yml]
evaluation_interval: 1m

tests:
  - name: a learner that moves to another instance keeps one series and its true means
    interval: 1m
    input_series:
      # Both instances report it at minute 5.
      - { series: 'pickmix_learner_observations_total{learner="ads", instance="a"}', values: "0+10x5 stale" }
      - { series: 'pickmix_learner_observations_total{learner="ads", instance="b"}', values: "_x5 50+10x5" }
      # Half of the rounds fail, and one in ten has a best_reward.
      - { series: 'pickmix_learner_failed_total{learner="ads", instance="a"}', values: "0+5x5 stale" }
      - { series: 'pickmix_learner_failed_total{learner="ads", instance="b"}', values: "_x5 25+5x5" }
      - { series: 'pickmix_learner_regret_rounds_total{learner="ads", instance="a"}', values: "0+1x5 stale" }
      - { series: 'pickmix_learner_regret_rounds_total{learner="ads", instance="b"}', values: "_x5 5+1x5" }
      - { series: 'pickmix_learner_cumulative_reward{learner="ads", instance="a"}', values: "0-20x5 stale" }
      - { series: 'pickmix_learner_cumulative_reward{learner="ads", instance="b"}', values: "_x5 -100-20x5" }
      - { series: 'pickmix_learner_cumulative_regret{learner="ads", instance="a"}', values: "0+5x5 stale" }
      - { series: 'pickmix_learner_cumulative_regret{learner="ads", instance="b"}', values: "_x5 25+5x5" }
    promql_expr_test:
      - eval_time: 5m
        expr: learner:pickmix_observations_total:max + 0
        exp_samples: [{ labels: '{learner="ads"}', value: 50 }]
      - eval_time: 7m
        expr: learner:pickmix_reward:mean5m + 0
        exp_samples: [{ labels: '{learner="ads"}', value: -4 }]
      - eval_time: 7m
        expr: learner:pickmix_regret:mean5m + 0
        exp_samples: [{ labels: '{learner="ads"}', value: 5 }]

  - name: a learner that is made again shows no mean that mixes its two lives
    interval: 1m
    input_series:
      - { series: 'pickmix_learner_observations_total{learner="ads"}', values: "0+10x5 0+100x10" }
      - { series: 'pickmix_learner_failed_total{learner="ads"}', values: "0x16" }
      - { series: 'pickmix_learner_cumulative_reward{learner="ads"}', values: "0+90x5 0+100x10" }
    promql_expr_test:
      - { eval_time: 8m, expr: "learner:pickmix_reward:mean5m", exp_samples: [] }
      - eval_time: 13m
        expr: learner:pickmix_reward:mean5m + 0
        exp_samples: [{ labels: '{learner="ads"}', value: 1 }]

  - name: missing rewards alert, but not for a learner that is fed, idle or waiting
    interval: 1m
    input_series:
      - { series: 'pickmix_learner_decisions_total{learner="starved", instance="a"}', values: "0+10x20 stale" }
      - { series: 'pickmix_learner_decisions_total{learner="starved", instance="b"}', values: "_x22 220+10x20" }
      - { series: 'pickmix_learner_observations_total{learner="starved", instance="a"}', values: "7x20 stale" }
      - { series: 'pickmix_learner_observations_total{learner="starved", instance="b"}', values: "_x22 7x20" }
      - { series: 'pickmix_learner_expired_total{learner="weekly"}', values: "0 1x40" }
      - { series: 'pickmix_learner_observations_total{learner="weekly"}', values: "9x41" }
      - { series: 'pickmix_learner_decisions_total{learner="fed"}', values: "0+10x40" }
      - { series: 'pickmix_learner_observations_total{learner="fed"}', values: "0+1x40" }
      - { series: 'pickmix_learner_expired_total{learner="fed"}', values: "0+9x40" }
      - { series: 'pickmix_learner_decisions_total{learner="idle"}', values: "500x40" }
      - { series: 'pickmix_learner_observations_total{learner="idle"}', values: "500x40" }
      - { series: 'pickmix_learner_decisions_total{learner="waiting"}', values: "0 1x40" }
      - { series: 'pickmix_learner_observations_total{learner="waiting"}', values: "0x41" }
    alert_rule_test:
      - { eval_time: 20m, alertname: PickmixRewardsNotArriving }
      - eval_time: 40m
        alertname: PickmixRewardsNotArriving
        exp_alerts:
          - exp_labels: { learner: starved, severity: warning }
            exp_annotations: { summary: "Learner starved hands out decisions, but gets no rewards." }
          - exp_labels: { learner: weekly, severity: warning }
            exp_annotations: { summary: "Learner weekly hands out decisions, but gets no rewards." }

  - name: a lift wholly below zero alerts, and goes on alerting through a failover
    interval: 1m
    input_series:
      - { series: 'pickmix_learner_lift_upper{learner="worse", instance="a"}', values: "-1x7 stale" }
      - { series: 'pickmix_learner_lift_upper{learner="worse", instance="b"}', values: "_x9 -1x3" }
      - { series: 'pickmix_learner_lift_upper{learner="unsure", instance="a"}', values: "0.5x12" }
    alert_rule_test:
      - { eval_time: 3m, alertname: PickmixLiftBelowZero }
      - eval_time: 10m
        alertname: PickmixLiftBelowZero
        exp_alerts:
          - exp_labels: { learner: worse, severity: critical }
            exp_annotations: { summary: "Learner worse does worse than its baseline, with 95% confidence." }

  - name: a measure well past either limit alerts through a failover, and one at its limit does not
    interval: 1m
    input_series:
      - { series: 'pickmix_learner_guardrail_recent_mean{learner="high", measure="m", instance="a"}', values: "12x15 stale" }
      - { series: 'pickmix_learner_guardrail_at_most{learner="high", measure="m", instance="a"}', values: "10x15 stale" }
      - { series: 'pickmix_learner_guardrail_recent_mean{learner="high", measure="m", instance="b"}', values: "_x17 12x25" }
      - { series: 'pickmix_learner_guardrail_at_most{learner="high", measure="m", instance="b"}', values: "_x17 10x25" }
      - { series: 'pickmix_learner_guardrail_recent_mean{learner="low", measure="m", instance="a"}', values: "-3x42" }
      - { series: 'pickmix_learner_guardrail_at_least{learner="low", measure="m", instance="a"}', values: "-2x42" }
      - { series: 'pickmix_learner_guardrail_recent_mean{learner="binding", measure="m", instance="a"}', values: "10.3x42" }
      - { series: 'pickmix_learner_guardrail_at_most{learner="binding", measure="m", instance="a"}', values: "10x42" }
      - { series: 'pickmix_learner_guardrail_at_least{learner="binding", measure="m", instance="a"}', values: "1x42" }
      - { series: 'pickmix_learner_guardrail_attainable{learner="high", measure="m", instance="a"}', values: "0x42" }
      - { series: 'pickmix_learner_guardrail_attainable{learner="binding", measure="m", instance="a"}', values: "1x42" }
    alert_rule_test:
      - { eval_time: 20m, alertname: PickmixGuardrailBroken }
      - eval_time: 35m
        alertname: PickmixGuardrailBroken
        exp_alerts:
          - exp_labels: { learner: high, measure: m, severity: warning }
            exp_annotations: { summary: "Learner high is past its limit on m, at 12." }
          - exp_labels: { learner: low, measure: m, severity: warning }
            exp_annotations: { summary: "Learner low is past its limit on m, at -3." }
      - eval_time: 35m
        alertname: PickmixGuardrailUnattainable
        exp_alerts:
          - exp_labels: { learner: high, measure: m, severity: warning }
            exp_annotations: { summary: "Learner high finds no action that meets its limit on m." }
