global:
  scrape_interval: 10s
  evaluation_interval: 10s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: rondo
    static_configs:
      - targets: ["rondo-1:9464", "rondo-2:9464"]
