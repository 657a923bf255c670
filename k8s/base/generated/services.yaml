# Written by `npm run generate`. Make changes in tools/generate.
apiVersion: apps/v1
kind: Deployment
metadata: { name: reference-data, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: reference-data } }
  template:
    metadata: { labels: { app.kubernetes.io/name: reference-data } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/reference-data.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: REFERENCE_DATA_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_reference_data:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-reference-data }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-reference-data, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: reference-data }
spec: { selector: { app.kubernetes.io/name: reference-data }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: reference-data }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: reference-data } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-reference-data, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, reference-data]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: REFERENCE_DATA_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_reference_data:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: matching, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: matching } }
  template:
    metadata: { labels: { app.kubernetes.io/name: matching } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/matching.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: MATCHING_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_matching:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-matching }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-matching, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: matching }
spec: { selector: { app.kubernetes.io/name: matching }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: matching }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: matching } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-matching, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, matching]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: MATCHING_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_matching:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: halts, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: halts } }
  template:
    metadata: { labels: { app.kubernetes.io/name: halts } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/halts.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: HALTS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_halts:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-halts }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-halts, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: halts }
spec: { selector: { app.kubernetes.io/name: halts }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: halts }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: halts } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-halts, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, halts]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: HALTS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_halts:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: cancellation, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: cancellation } }
  template:
    metadata: { labels: { app.kubernetes.io/name: cancellation } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/cancellation.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CANCELLATION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_cancellation:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-cancellation }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-cancellation, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: cancellation }
spec: { selector: { app.kubernetes.io/name: cancellation }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: cancellation }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: cancellation } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-cancellation, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, cancellation]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CANCELLATION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_cancellation:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: corrections, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: corrections } }
  template:
    metadata: { labels: { app.kubernetes.io/name: corrections } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/corrections.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CORRECTIONS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_corrections:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-corrections }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-corrections, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: corrections }
spec: { selector: { app.kubernetes.io/name: corrections }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: corrections }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: corrections } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-corrections, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, corrections]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CORRECTIONS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_corrections:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: distribution, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: distribution } }
  template:
    metadata: { labels: { app.kubernetes.io/name: distribution } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/distribution.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: DISTRIBUTION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_distribution:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-distribution }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-distribution, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: distribution }
spec: { selector: { app.kubernetes.io/name: distribution }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: distribution }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: distribution } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-distribution, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, distribution]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: DISTRIBUTION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_distribution:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: off-auction, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: off-auction } }
  template:
    metadata: { labels: { app.kubernetes.io/name: off-auction } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/off-auction.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: OFF_AUCTION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_off_auction:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-off-auction }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-off-auction, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: off-auction }
spec: { selector: { app.kubernetes.io/name: off-auction }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: off-auction }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: off-auction } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-off-auction, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, off-auction]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: OFF_AUCTION_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_off_auction:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: options, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: options } }
  template:
    metadata: { labels: { app.kubernetes.io/name: options } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/options.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: OPTIONS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_options:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-options }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-options, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: options }
spec: { selector: { app.kubernetes.io/name: options }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: options }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: options } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-options, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, options]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: OPTIONS_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_options:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: settlement, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: settlement } }
  template:
    metadata: { labels: { app.kubernetes.io/name: settlement } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/settlement.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: SETTLEMENT_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_settlement:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-settlement }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-settlement, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: settlement }
spec: { selector: { app.kubernetes.io/name: settlement }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: settlement }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: settlement } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-settlement, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, settlement]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: SETTLEMENT_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_settlement:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: order-entry, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: order-entry } }
  template:
    metadata: { labels: { app.kubernetes.io/name: order-entry } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/order-entry.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: ORDER_ENTRY_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_order_entry:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-order-entry }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-order-entry, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: order-entry }
spec: { selector: { app.kubernetes.io/name: order-entry }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: order-entry }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: order-entry } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-order-entry, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, order-entry]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: ORDER_ENTRY_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_order_entry:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: market-data, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: market-data } }
  template:
    metadata: { labels: { app.kubernetes.io/name: market-data } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/market-data.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: MARKET_DATA_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_market_data:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-market-data }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-market-data, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: market-data }
spec: { selector: { app.kubernetes.io/name: market-data }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: market-data }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: market-data } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-market-data, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, market-data]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: MARKET_DATA_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_market_data:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: console, labels: { tachiai/process: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: console } }
  template:
    metadata: { labels: { app.kubernetes.io/name: console } }
    spec:
      containers:
        - name: tachiai
          command: [node, dist/console.js]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CONSOLE_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_console:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
            - { name: TACHIAI_KAFKA_USERNAME, value: tachiai-console }
            - name: TACHIAI_KAFKA_PASSWORD
              valueFrom: { secretKeyRef: { name: tachiai-console, key: password } }
---
apiVersion: v1
kind: Service
metadata: { name: console }
spec: { selector: { app.kubernetes.io/name: console }, ports: [{ name: http, port: 80, targetPort: http }] }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: console }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: console } } }
---
apiVersion: batch/v1
kind: Job
metadata: { name: migrate-console, labels: { tachiai/process: job } }
spec:
  template:
    spec:
      containers:
        - name: tachiai
          command: [bin/tachiai, migrate, console]
          env:
            - name: DATABASE_PASSWORD
              valueFrom: { secretKeyRef: { name: passwords, key: CONSOLE_DATABASE_PASSWORD } }
            - name: TACHIAI_POSTGRES_URL
              value: postgres://tachiai_console:$(DATABASE_PASSWORD)@$(DATABASE_ADDRESS)
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata: { name: tachiai }
spec:
  rules:
    - http:
        paths:
          - {
              path: /v1/calendar,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/exchange-rates,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/imports,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/instruments,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - { path: /v1/keys, pathType: Prefix, backend: { service: { name: reference-data, port: { name: http } } } }
          - {
              path: /v1/lag/reference-data,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/members,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/quarantines,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - { path: /v1/rules, pathType: Prefix, backend: { service: { name: reference-data, port: { name: http } } } }
          - {
              path: /v1/safeguards,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - {
              path: /v1/settings,
              pathType: Prefix,
              backend: { service: { name: reference-data, port: { name: http } } },
            }
          - { path: /v1/depth, pathType: Prefix, backend: { service: { name: matching, port: { name: http } } } }
          - { path: /v1/explanations, pathType: Prefix, backend: { service: { name: matching, port: { name: http } } } }
          - { path: /v1/lag/matching, pathType: Prefix, backend: { service: { name: matching, port: { name: http } } } }
          - { path: /v1/statistics, pathType: Prefix, backend: { service: { name: matching, port: { name: http } } } }
          - { path: /v1/trades, pathType: Prefix, backend: { service: { name: matching, port: { name: http } } } }
          - { path: /v1/alerts, pathType: Prefix, backend: { service: { name: halts, port: { name: http } } } }
          - { path: /v1/halts, pathType: Prefix, backend: { service: { name: halts, port: { name: http } } } }
          - { path: /v1/lag/halts, pathType: Prefix, backend: { service: { name: halts, port: { name: http } } } }
          - { path: /v1/notices, pathType: Prefix, backend: { service: { name: halts, port: { name: http } } } }
          - {
              path: /v1/cancellations,
              pathType: Prefix,
              backend: { service: { name: cancellation, port: { name: http } } },
            }
          - {
              path: /v1/erroneous-orders,
              pathType: Prefix,
              backend: { service: { name: cancellation, port: { name: http } } },
            }
          - {
              path: /v1/flagged-orders,
              pathType: Prefix,
              backend: { service: { name: cancellation, port: { name: http } } },
            }
          - {
              path: /v1/lag/cancellation,
              pathType: Prefix,
              backend: { service: { name: cancellation, port: { name: http } } },
            }
          - {
              path: /v1/corrections,
              pathType: Prefix,
              backend: { service: { name: corrections, port: { name: http } } },
            }
          - {
              path: /v1/lag/corrections,
              pathType: Prefix,
              backend: { service: { name: corrections, port: { name: http } } },
            }
          - {
              path: /v1/restorations,
              pathType: Prefix,
              backend: { service: { name: corrections, port: { name: http } } },
            }
          - {
              path: /v1/distributions,
              pathType: Prefix,
              backend: { service: { name: distribution, port: { name: http } } },
            }
          - {
              path: /v1/lag/distribution,
              pathType: Prefix,
              backend: { service: { name: distribution, port: { name: http } } },
            }
          - { path: /v1/buybacks, pathType: Prefix, backend: { service: { name: off-auction, port: { name: http } } } }
          - {
              path: /v1/lag/off-auction,
              pathType: Prefix,
              backend: { service: { name: off-auction, port: { name: http } } },
            }
          - {
              path: /v1/off-auction,
              pathType: Prefix,
              backend: { service: { name: off-auction, port: { name: http } } },
            }
          - { path: /v1/exercises, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - { path: /v1/give-ups, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - { path: /v1/lag/options, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - {
              path: /v1/option-classes,
              pathType: Prefix,
              backend: { service: { name: options, port: { name: http } } },
            }
          - { path: /v1/positions, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - {
              path: /v1/quote-requests,
              pathType: Prefix,
              backend: { service: { name: options, port: { name: http } } },
            }
          - { path: /v1/series, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - { path: /v1/strategies, pathType: Prefix, backend: { service: { name: options, port: { name: http } } } }
          - {
              path: /v1/clearing-arrangements,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/instructions,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/lag/settlement,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/margin-adjustments,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/obligations,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/settlement-lines,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - {
              path: /v1/settlements,
              pathType: Prefix,
              backend: { service: { name: settlement, port: { name: http } } },
            }
          - { path: /v1/crosses, pathType: Prefix, backend: { service: { name: order-entry, port: { name: http } } } }
          - {
              path: /v1/executions,
              pathType: Prefix,
              backend: { service: { name: order-entry, port: { name: http } } },
            }
          - { path: /v1/fills, pathType: Prefix, backend: { service: { name: order-entry, port: { name: http } } } }
          - {
              path: /v1/lag/order-entry,
              pathType: Prefix,
              backend: { service: { name: order-entry, port: { name: http } } },
            }
          - { path: /v1/orders, pathType: Prefix, backend: { service: { name: order-entry, port: { name: http } } } }
          - {
              path: /v1/trade-notices,
              pathType: Prefix,
              backend: { service: { name: order-entry, port: { name: http } } },
            }
          - { path: /v1/candles, pathType: Prefix, backend: { service: { name: market-data, port: { name: http } } } }
          - {
              path: /v1/daily-reports,
              pathType: Prefix,
              backend: { service: { name: market-data, port: { name: http } } },
            }
          - { path: /v1/feed, pathType: Prefix, backend: { service: { name: market-data, port: { name: http } } } }
          - {
              path: /v1/lag/market-data,
              pathType: Prefix,
              backend: { service: { name: market-data, port: { name: http } } },
            }
          - { path: /console, pathType: Prefix, backend: { service: { name: console, port: { name: http } } } }
          - { path: /v1/console, pathType: Prefix, backend: { service: { name: console, port: { name: http } } } }
          - { path: /v1/lag/console, pathType: Prefix, backend: { service: { name: console, port: { name: http } } } }
