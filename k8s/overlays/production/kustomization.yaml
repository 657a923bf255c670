# Three brokers and two replicas of each service. Postgres and Redis are yours: replace every example.com.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tachiai
resources: [../../base]

images:
  - { name: tachiai, newName: registry.example.com/tachiai, newTag: 0.1.0 }

configMapGenerator:
  - name: settings
    behavior: merge
    literals:
      - KAFKA_REPLICATION=3
      - DATABASE_ADMIN=postgres
      - DATABASE_ADDRESS=postgres.example.com:5432/tachiai?sslmode=require
      - REDIS_SCHEME=rediss
      - REDIS_ADDRESS=redis.example.com:6379

patches:
  - path: fix.yaml
  - path: settings.yaml
  - target: { kind: Ingress }
    patch: |
      - { op: add, path: /spec/rules/0/host, value: exchange.example.com }
      - { op: add, path: /spec/tls, value: [{ hosts: [exchange.example.com], secretName: ingress-tls }] }
  - target: { kind: Deployment }
    patch: |
      - { op: add, path: /spec/replicas, value: 2 }
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: 500m, memory: 2Gi }, limits: { memory: 2Gi } }
  # Matching holds every order of the day in memory, and one replica must have room for all the partitions.
  - target: { kind: Deployment, name: matching }
    patch: |
      - op: replace
        path: /spec/template/spec/containers/0/resources
        value: { requests: { cpu: '2', memory: 8Gi }, limits: { memory: 8Gi } }
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: NODE_OPTIONS, value: --max-old-space-size=6144 }
      - op: add
        path: /spec/template/spec/containers/0/env/-
        value: { name: TACHIAI_STANDBY, value: 'true' }
