# The address that clients call, for one server and for a cluster alike.
apiVersion: v1
kind: Service
metadata:
  name: pickmix
spec:
  selector: { app.kubernetes.io/name: pickmix }
  ports:
    - { name: grpc, port: 7650, targetPort: grpc }
    - { name: http, port: 7651, targetPort: http }
---
# Lists the pods, for Prometheus and for --cluster-discovery. A node is ready only once it has
# joined its cluster, so the name lists those that are not ready too.
apiVersion: v1
kind: Service
metadata:
  name: pickmix-nodes
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: { app.kubernetes.io/name: pickmix }
  ports:
    - { name: http, port: 7651, targetPort: http }
