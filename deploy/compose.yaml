# Two replicas behind HAProxy, with Prometheus and the dashboard:
#   docker compose -f deploy/compose.yaml up --build
# With a router for the roads of a map as well:
#   MAP=$PWD/helsinki.osm.pbf docker compose -f deploy/compose.yaml --profile roads up --build
# Ports are published on loopback only, since nothing here has TLS or tokens.
name: rondo

x-replica: &replica
  image: rondo
  build: ..
  environment:
    RONDO_ROUTER: car=http://router:5000
  read_only: true
  cap_drop: [ALL]
  restart: unless-stopped
  # The server's own grace period is 20 s, and its last replies get 5 s more.
  stop_grace_period: 30s
  deploy:
    resources:
      limits: {cpus: "2", memory: 2G}

services:
  rondo-1: *replica
  rondo-2: *replica

  router:
    profiles: [roads]
    build: osrm
    cap_drop: [ALL]
    restart: unless-stopped
    volumes: ["${MAP:-./map.osm.pbf}:/map.osm.pbf:ro", "prepared-maps:/prepared"]

  haproxy:
    image: haproxy:2.6
    environment:
      BALANCER_LISTEN: 0.0.0.0:50051
      REPLICA_1: rondo-1:50051
      REPLICA_1_METRICS_PORT: "9464"
      REPLICA_2: rondo-2:50051
      REPLICA_2_METRICS_PORT: "9464"
    volumes: ["./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro"]
    ports: ["127.0.0.1:50051:50051"]
    depends_on: [rondo-1, rondo-2]

  dashboard:
    <<: *replica
    command: rondo dashboard --listen 0.0.0.0:8080 --server haproxy:50051 ${MAP:+--router=car}
    healthcheck:
      test: [CMD, rondo, health, --server, "haproxy:50051"]
    ports: ["127.0.0.1:8080:8080"]
    depends_on: [haproxy]

  prometheus:
    image: prom/prometheus:v2.53.0
    volumes: ["./prometheus:/etc/prometheus:ro"]
    ports: ["127.0.0.1:9090:9090"]

volumes:
  prepared-maps:
