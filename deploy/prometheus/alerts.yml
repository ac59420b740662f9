groups:
  - name: rondo
    rules:
      - alert: RondoReplicaDown
        expr: up{job="rondo"} == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."

      - alert: RondoQueueFilling
        expr: rondo_queue_length > 0.8 * rondo_queue_capacity
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The queue of {{ $labels.instance }} is nearly full; add replicas."

      - alert: RondoRefusingJobs
        expr: sum(rate(rondo_errors_total{code="resource_exhausted"}[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Jobs keep running into a limit.

      - alert: RondoJobsFailing
        # A job may fail before its replica is first scraped. The counter is then
        # new and above 0, and has shown no increase.
        expr: >
          sum(increase(rondo_errors_total{code="internal"}[15m])) > 0
          or sum(rondo_errors_total{code="internal"} unless rondo_errors_total offset 15m) > 0
        labels: {severity: critical}
        annotations:
          summary: A job failed; the log has its request id.

      - alert: RondoSlowFirstPlan
        expr: histogram_quantile(0.99, sum by (le) (rate(rondo_first_plan_seconds_bucket[10m]))) > 3
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One job in a hundred waits over 3 s for its first plan.
