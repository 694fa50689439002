groups:
  - name: pickmix-calls
    rules:
      - record: instance:pickmix_decide_latency_seconds:p99_5m
        expr: histogram_quantile(0.99, rate(pickmix_decide_latency_seconds_bucket[5m]))
      - record: instance:pickmix_observe_latency_seconds:p99_5m
        expr: histogram_quantile(0.99, rate(pickmix_observe_latency_seconds_bucket[5m]))
      - record: job:pickmix_requests:rate5m
        expr: |
          sum by (job) (rate(pickmix_decisions_total[5m]))
            + sum by (job) (rate(pickmix_observations_total[5m]))
            + sum by (job) (rate(pickmix_failures_total[5m]))
      - record: job_code:pickmix_failures:rate5m
        expr: sum by (job, code) (rate(pickmix_failures_total[5m]))

  # In a cluster a learner's series move with it from one instance to another, and for one scrape
  # both may report it. Its totals move too, so `max` makes one unbroken series where `sum` would
  # count it twice. Rates are taken from that series, never from an instance's.
  - name: pickmix-learners
    rules:
      - record: learner:pickmix_decisions_total:max
        expr: max by (job, learner) (pickmix_learner_decisions_total)
      - record: learner:pickmix_observations_total:max
        expr: max by (job, learner) (pickmix_learner_observations_total)
      - record: learner:pickmix_expired_total:max
        expr: max by (job, learner) (pickmix_learner_expired_total)
      - record: learner:pickmix_rewards_total:max
        expr: max by (job, learner) (pickmix_learner_observations_total - pickmix_learner_failed_total)
      - record: learner:pickmix_regret_rounds_total:max
        expr: max by (job, learner) (pickmix_learner_regret_rounds_total)
      - record: learner:pickmix_pending_decisions:max
        expr: max by (job, learner) (pickmix_learner_pending_decisions)
      - record: learner:pickmix_cumulative_reward:max
        expr: max by (job, learner) (pickmix_learner_cumulative_reward)
      - record: learner:pickmix_cumulative_regret:max
        expr: max by (job, learner) (pickmix_learner_cumulative_regret)
      - record: learner:pickmix_lift_upper:max
        expr: max by (job, learner) (pickmix_learner_lift_upper)

      # The sums may fall, so they take `delta`, which cannot see that a learner was deleted and
      # made again. The count can, and then these means pause for a window.
      - record: learner:pickmix_observations:delta5m
        expr: |
          delta(learner:pickmix_observations_total:max[5m]) > 0
            unless resets(learner:pickmix_observations_total:max[5m]) > 0
      - record: learner:pickmix_reward:mean5m
        expr: |
          delta(learner:pickmix_cumulative_reward:max[5m]) / (delta(learner:pickmix_rewards_total:max[5m]) > 0)
            and learner:pickmix_observations:delta5m
      - record: learner:pickmix_regret:mean5m
        expr: |
          delta(learner:pickmix_cumulative_regret:max[5m]) / (delta(learner:pickmix_regret_rounds_total:max[5m]) > 0)
            and learner:pickmix_observations:delta5m
