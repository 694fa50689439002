# Scrapes the pods of ../kubernetes. From another namespace, use the name pickmix-nodes.NAMESPACE.
rule_files: [recording.yml, alerts.yml]

scrape_configs:
  - job_name: pickmix
    scheme: https
    tls_config: { ca_file: /etc/prometheus/pickmix-ca.pem, server_name: pickmix }
    authorization: { credentials_file: /etc/prometheus/pickmix-token }
    dns_sd_configs:
      - { names: [pickmix-nodes], type: A, port: 7651, refresh_interval: 10s }
