apiVersion: 1
providers:
  - name: pickmix
    type: file
    options:
      path: /etc/grafana/dashboards
