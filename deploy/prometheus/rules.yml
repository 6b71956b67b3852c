# These are about Hearthwatch itself, for whoever runs it. They expect job="hearthwatch" and a
# `service` label. A missing series must fire an alert, never silence one.
groups:
  - name: hearthwatch-monitoring-has-stopped
    rules:
      - alert: HearthwatchServiceAbsent
        # Listed by name, because a service with no instance has no series at all.
        expr: |
          (
               label_replace(vector(1), "service", "ingestion", "", "")
            or label_replace(vector(1), "service", "positioning", "", "")
            or label_replace(vector(1), "service", "alerting", "", "")
            or label_replace(vector(1), "service", "history", "", "")
            or label_replace(vector(1), "service", "notifier", "", "")
          ) unless on (service) up{job="hearthwatch"} == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'Monitoring has stopped: no instance of {{ $labels.service }} is running.'

      - alert: HearthwatchServiceNotReady
        expr: max by (service) (hearthwatch_ready) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'Monitoring has stopped: no instance of {{ $labels.service }} is ready.'

      - alert: HearthwatchRulesNotRunning
        # By instance, because each has homes of its own.
        expr: |
          time() - hearthwatch_rules_last_run_timestamp_seconds > 60
          or absent(hearthwatch_rules_last_run_timestamp_seconds)
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'Monitoring has stopped: the rules are not running for some or all homes.'

      - alert: HearthwatchNoMessages
        expr: (sum(rate(hearthwatch_messages_total[2m])) or vector(0)) == 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'Monitoring has stopped: nothing is arriving from any home.'

      - alert: HearthwatchPositionsStopped
        expr: |
          sum(rate(hearthwatch_messages_total{kind=~"gatewayReports|anchorReports|position"}[2m])) > 0
          unless sum(rate(hearthwatch_stage_latency_seconds_count{stage="position-stored"}[2m])) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'Monitoring has stopped: ranging arrives, but no position is stored.'

      - alert: HearthwatchUrgentEventsWaiting
        # These topics are nearly always empty, so a single stuck SOS shows.
        expr: |
          max by (group, topic) (
            hearthwatch_consumer_lag_events{topic=~"hearthwatch.(watch-events|calls|findings|alerts|notifications).v1"}
          ) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'Urgent events on {{ $labels.topic }} are waiting for {{ $labels.group }}.'

      - alert: HearthwatchDeliveriesFail
        expr: sum by (channel) (increase(hearthwatch_deliveries_total{state="failed"}[15m])) > 2
        labels: { severity: critical }
        annotations:
          summary: 'Notifications by {{ $labels.channel }} keep failing.'

      - alert: HearthwatchDeadLetters
        # A labelled counter first appears at 1, which increase() does not see.
        expr: |
          sum by (group, topic) (
            increase(hearthwatch_dead_letters_total[15m]) > 0
            or max_over_time(
              (hearthwatch_dead_letters_total unless hearthwatch_dead_letters_total offset 1m)[15m:15s]
            ) > 0
          )
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.group }} set aside an event of {{ $labels.topic }} unhandled.'

  - name: hearthwatch-degraded
    rules:
      - alert: HearthwatchInstanceNotReady
        expr: up{job="hearthwatch"} == 0 or hearthwatch_ready == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.service }} at {{ $labels.instance }} is down or not ready.'

      - alert: HearthwatchNoRanging
        # Only a warning: with few homes, everybody may be out.
        expr: |
          sum(rate(hearthwatch_messages_total[2m])) > 0
          unless sum(rate(hearthwatch_messages_total{kind=~"gatewayReports|anchorReports|position"}[2m])) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Messages arrive, but none of them locates anybody.'

      - alert: HearthwatchConsumerLag
        # Every instance reports the lag of its whole group, so a sum would count it again.
        expr: max by (group, topic) (hearthwatch_consumer_lag_events) > 10000
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.group }} is far behind on {{ $labels.topic }}.'

      - alert: HearthwatchSlowStage
        expr: |
          histogram_quantile(0.95, sum by (stage, le) (rate(hearthwatch_stage_latency_seconds_bucket[5m]))) > 2.5
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'One batch in twenty takes over 2.5 s to reach {{ $labels.stage }}.'

      - alert: HearthwatchRangingShed
        expr: sum(increase(hearthwatch_shed_reports_total[5m])) > 0
        labels: { severity: warning }
        annotations:
          summary: 'Ranging is being dropped: ingestion or Kafka cannot keep up.'

      - alert: HearthwatchRefusals
        expr: sum by (code) (rate(hearthwatch_refused_total[5m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'Messages from devices keep being refused as {{ $labels.code }}.'

      - alert: HearthwatchHandlerRetrying
        expr: sum by (group, topic) (rate(hearthwatch_retries_total[2m])) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.group }} keeps failing on {{ $labels.topic }}.'

  - name: hearthwatch-alerting-path
    rules:
      - alert: HearthwatchWatchdog
        expr: vector(1)
        labels: { severity: none }
        annotations:
          summary: "Always firing. Send it to a dead man's switch on another machine."

      - alert: HearthwatchAlertsGoNowhere
        expr: max(prometheus_notifications_alertmanagers_discovered) == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: 'Prometheus knows no Alertmanager, so nobody is told of these alerts.'
