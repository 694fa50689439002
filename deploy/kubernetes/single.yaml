# One server, with SQLite on a volume. ../README.md says how to make its secrets.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: pickmix
spec:
  serviceName: pickmix-nodes
  # A second replica would be another server with other learners. To grow, use cluster.yaml.
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/name: pickmix }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pickmix }
    spec:
      # Service links would set PICKMIX_PORT, which the server takes for its --port.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: pickmix
          image: pickmix:0.1.0
          env:
            - { name: PICKMIX_TOKENS, value: /secrets/tokens/tokens }
            - { name: PICKMIX_TLS_CERT, value: /secrets/tls/tls.crt }
            - { name: PICKMIX_TLS_KEY, value: /secrets/tls/tls.key }
          ports:
            - { name: grpc, containerPort: 7650 }
            - { name: http, containerPort: 7651 }
          # /healthz also fails while the store does, which a restart would not cure.
          readinessProbe:
            httpGet: { path: /healthz, port: http, scheme: HTTPS }
            periodSeconds: 2
            timeoutSeconds: 2
          startupProbe: { tcpSocket: { port: grpc }, periodSeconds: 2, failureThreshold: 150 }
          livenessProbe: { tcpSocket: { port: grpc }, periodSeconds: 10 }
          resources:
            requests: { cpu: "1", memory: 2Gi }
            limits: { memory: 2Gi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: data, mountPath: /data }
            - { name: tmp, mountPath: /tmp }
            - { name: tokens, mountPath: /secrets/tokens, readOnly: true }
            - { name: tls, mountPath: /secrets/tls, readOnly: true }
      volumes:
        - { name: tmp, emptyDir: {} }
        - { name: tokens, secret: { secretName: pickmix-tokens } }
        - { name: tls, secret: { secretName: pickmix-tls } }
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 10Gi } }
