groups:
  - name: pickmix-servers
    rules:
      - alert: PickmixDown
        expr: |
          up{job=~"pickmix.*"} == 0
            or label_replace(absent(up{job=~"pickmix.*"}), "job", "pickmix", "", "")
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Prometheus cannot scrape {{ or $labels.instance "any pickmix server" }}.

      - alert: PickmixStoreFailing
        expr: pickmix_store_healthy == 0 or increase(pickmix_store_failures_total[5m]) >= 3
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: The store fails on {{ $labels.instance }}. Check its disk or database.

      - alert: PickmixSlow
        expr: |
          instance:pickmix_decide_latency_seconds:p99_5m > 0.25
            or instance:pickmix_observe_latency_seconds:p99_5m > 0.25
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: Over 1% of rounds on {{ $labels.instance }} take more than 250 ms.

      - alert: PickmixCallsFailing
        expr: |
          sum by (job) (job_code:pickmix_failures:rate5m{code=~"UNAVAILABLE|RESOURCE_EXHAUSTED|DATA_LOSS|INTERNAL"})
            / job:pickmix_requests:rate5m > 0.01
        for: 10m
        labels:
          severity: critical
        annotations:
          summary: The server fails {{ $value | humanizePercentage }} of requests.

      - alert: PickmixCallsRefused
        expr: |
          sum by (job) (job_code:pickmix_failures:rate5m{code!~"UNAVAILABLE|RESOURCE_EXHAUSTED|DATA_LOSS|INTERNAL"})
            / job:pickmix_requests:rate5m > 0.1
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: The server refuses {{ $value | humanizePercentage }} of requests as mistaken.

  - name: pickmix-learners
    rules:
      # The first clause is for busy learners. The others are for those that play a round a day or a
      # week, where a reward is overdue at its timeout, or else after two weeks and two more decisions.
      - alert: PickmixRewardsNotArriving
        expr: |
          (
            increase(learner:pickmix_decisions_total:max[1h]) >= 20
              unless increase(learner:pickmix_observations_total:max[1h]) > 0
          ) or (
            increase(learner:pickmix_expired_total:max[1d]) > 0
              unless increase(learner:pickmix_observations_total:max[1d]) > 0
          ) or (
            increase(learner:pickmix_decisions_total:max[14d]) >= 2
              and learner:pickmix_pending_decisions:max offset 14d > 0
              unless increase(learner:pickmix_observations_total:max[14d]) > 0
          )
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Learner {{ $labels.learner }} hands out decisions, but gets no rewards.

      # The interval is valid at every look, so a rule may watch it. The window bridges a failover.
      - alert: PickmixLiftBelowZero
        expr: max_over_time(learner:pickmix_lift_upper:max[2m]) < 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Learner {{ $labels.learner }} does worse than its baseline, with 95% confidence.

      # A guardrail that binds keeps its measure at the limit, so a small excess is only noise.
      - alert: PickmixGuardrailBroken
        expr: |
          max by (job, learner, measure) (
            max_over_time((
              pickmix_learner_guardrail_recent_mean > pickmix_learner_guardrail_at_most
                + 0.05 * abs(pickmix_learner_guardrail_at_most)
              or pickmix_learner_guardrail_recent_mean < pickmix_learner_guardrail_at_least
                - 0.05 * abs(pickmix_learner_guardrail_at_least)
            )[3m:1m])
          )
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Learner {{ $labels.learner }} is past its limit on {{ $labels.measure }}, at {{ $value | humanize }}.

      - alert: PickmixGuardrailUnattainable
        expr: min by (job, learner, measure) (min_over_time(pickmix_learner_guardrail_attainable[3m])) == 0
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Learner {{ $labels.learner }} finds no action that meets its limit on {{ $labels.measure }}.
