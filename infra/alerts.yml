# Prometheus rules. docs/operations.md says what to do about each.
groups:
  - name: tachiai
    rules:
      - alert: TachiaiServiceDown
        # Any service that has been seen in the last day, so a pod that is gone counts too.
        expr: max by (service) (max_over_time(tachiai_ready[1d])) unless max by (service) (tachiai_ready) == 1
        for: 30s
        labels: { severity: critical }
        annotations: { summary: 'No replica of {{ $labels.service }} is ready.' }

      - alert: TachiaiKafkaAway
        expr: min by (service) (tachiai_dependency_up{dependency="kafka"}) == 0
        for: 15s
        labels: { severity: critical }
        annotations: { summary: '{{ $labels.service }} cannot reach Kafka, so it decides nothing.' }

      - alert: TachiaiStoreAway
        expr: min by (dependency) (tachiai_dependency_up{dependency!="kafka"}) == 0
        for: 1m
        labels: { severity: warning }
        annotations: { summary: '{{ $labels.dependency }} does not answer. Trading goes on.' }

      - alert: TachiaiMachineBehind
        expr: max by (group) (tachiai_consumer_lag_records{group=~".+[.]machine"}) > 10000
        for: 30s
        labels: { severity: critical }
        annotations: { summary: '{{ $labels.group }} is {{ $value }} records behind.' }

      - alert: TachiaiProjectionBehind
        expr: max by (group) (tachiai_consumer_lag_records{group!~".+[.]machine"}) > 100000
        for: 5m
        labels: { severity: warning }
        annotations: { summary: '{{ $labels.group }} is {{ $value }} records behind.' }

      - alert: TachiaiCommandsUnanswered
        expr: sum by (decider) (rate(tachiai_commands_total{outcome=~"busy|unknown"}[1m])) > 0
        for: 1m
        labels: { severity: critical }
        annotations: { summary: 'Commands for {{ $labels.decider }} are getting 503 or 504.' }

      - alert: TachiaiCommandsSlow
        expr: histogram_quantile(0.99, sum by (le, decider) (rate(tachiai_command_seconds_bucket[5m]))) > 0.5
        for: 5m
        labels: { severity: warning }
        annotations: { summary: '1% of answers from {{ $labels.decider }} take over half a second.' }

      - alert: TachiaiMachineFault
        expr: sum by (service) (increase(tachiai_machine_faults_total[10m])) > 0
        labels: { severity: critical }
        annotations: { summary: '{{ $labels.service }} threw at a message. Its log has the message.' }

      - alert: TachiaiQuarantine
        expr: sum by (decider) (tachiai_quarantines) > 0
        labels: { severity: critical }
        annotations:
          { summary: '{{ $labels.decider }} has stopped an issue or a partition until an operator lifts it.' }

      - alert: TachiaiReplayDifference
        expr: max by (decider) (tachiai_replay_differences) > 0
        labels: { severity: critical }
        annotations: { summary: 'A replay of {{ $labels.decider }} differs from its journal, so it has stopped.' }

      - alert: TachiaiKnownFaults
        expr: count(max by (change) (tachiai_known_fault)) > 0
        for: 1h
        labels: { severity: warning }
        annotations: { summary: 'The rules in force have {{ $value }} known faults, which a later revision mends.' }

      - alert: TachiaiJunkRecords
        expr: sum by (service) (increase(tachiai_junk_records_total[10m])) > 0
        labels: { severity: warning }
        annotations: { summary: 'Something wrote junk to the inbox of {{ $labels.service }}.' }

      - alert: TachiaiSnapshotsFailing
        expr: sum by (service) (increase(tachiai_snapshots_total{outcome="failed"}[30m])) > 0
        labels: { severity: warning }
        annotations: { summary: '{{ $labels.service }} cannot save snapshots, so its next recovery will be slower.' }
