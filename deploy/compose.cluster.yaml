# Three nodes on PostgreSQL, with Prometheus, Grafana and a demo load:
#   export PICKMIX_STORE_PASSWORD=...; docker compose -f deploy/compose.cluster.yaml up --build
# Neither clients nor nodes are authenticated, so every port is published on loopback only.
x-node: &node
  build: &build { context: .., dockerfile: deploy/Dockerfile }
  environment:
    PICKMIX_INSECURE: "true"
    PICKMIX_STORE: jdbc:postgresql://postgres/pickmix?user=pickmix
    PICKMIX_STORE_PASSWORD: &password ${PICKMIX_STORE_PASSWORD:?choose a password for the database}
    PICKMIX_CLUSTER_SEEDS: node1:7652,node2:7652,node3:7652
  depends_on:
    postgres: { condition: service_healthy }
  stop_grace_period: 60s
  restart: unless-stopped

services:
  node1:
    <<: *node
    command: [serve, --cluster-address, "node1:7652"]
    ports: ["127.0.0.1:7650:7650", "127.0.0.1:7651:7651"]
  node2:
    <<: *node
    command: [serve, --cluster-address, "node2:7652"]
    ports: ["127.0.0.1:7660:7650", "127.0.0.1:7661:7651"]
  node3:
    <<: *node
    command: [serve, --cluster-address, "node3:7652"]
    ports: ["127.0.0.1:7670:7650", "127.0.0.1:7671:7651"]

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: pickmix
      POSTGRES_PASSWORD: *password
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the temporary server of the first start listens only on its socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, pickmix]
      interval: 2s
      retries: 30
    restart: unless-stopped

  demo:
    build: *build
    command: [demo, --server, "node1:7650,node2:7650,node3:7650", --keep-running, --rate, "20"]
    healthcheck: { disable: true }
    depends_on:
      node1: { condition: service_healthy }
    restart: on-failure

  prometheus:
    extends: { file: compose.yaml, service: prometheus }
    volumes: ["./prometheus/targets.cluster.yml:/etc/prometheus/targets.yml:ro"]

  grafana:
    extends: { file: compose.yaml, service: grafana }

volumes:
  postgres:
  prometheus:
