# Three nodes on a PostgreSQL of your own. ../README.md says how to make their secrets.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: pickmix
spec:
  replicas: 3
  # One node at a time, with a pause for its learners to settle.
  minReadySeconds: 10
  strategy:
    rollingUpdate: { maxSurge: 1, maxUnavailable: 0 }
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
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: pickmix }
      containers:
        - name: pickmix
          image: pickmix:0.1.0
          env:
            - { name: PICKMIX_TOKENS, value: /secrets/tokens/tokens }
            - { name: PICKMIX_TLS_CERT, value: /secrets/tls/tls.crt }
            - { name: PICKMIX_TLS_KEY, value: /secrets/tls/tls.key }
            - name: PICKMIX_STORE
              valueFrom: { secretKeyRef: { name: pickmix-store, key: url } }
            - name: PICKMIX_STORE_PASSWORD
              valueFrom: { secretKeyRef: { name: pickmix-store, key: password } }
            - name: POD_IP
              valueFrom: { fieldRef: { fieldPath: status.podIP } }
            - name: POD_NAMESPACE
              valueFrom: { fieldRef: { fieldPath: metadata.namespace } }
            - { name: PICKMIX_CLUSTER_ADDRESS, value: "$(POD_IP):7652" }
            - name: PICKMIX_CLUSTER_DISCOVERY
              value: pickmix-nodes.$(POD_NAMESPACE).svc.cluster.local
            - { name: PICKMIX_CLUSTER_TLS_CERT, value: /secrets/cluster-tls/tls.crt }
            - { name: PICKMIX_CLUSTER_TLS_KEY, value: /secrets/cluster-tls/tls.key }
            - { name: PICKMIX_CLUSTER_TLS_CA, value: /secrets/cluster-tls/ca.crt }
          ports:
            - { name: grpc, containerPort: 7650 }
            - { name: http, containerPort: 7651 }
            - { name: cluster, containerPort: 7652 }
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
            - { name: cluster-tls, mountPath: /secrets/cluster-tls, readOnly: true }
            - { name: tmp, mountPath: /tmp }
            - { name: tokens, mountPath: /secrets/tokens, readOnly: true }
            - { name: tls, mountPath: /secrets/tls, readOnly: true }
      volumes:
        - { name: cluster-tls, secret: { secretName: pickmix-cluster-tls } }
        - { name: tmp, emptyDir: {} }
        - { name: tokens, secret: { secretName: pickmix-tokens } }
        - { name: tls, secret: { secretName: pickmix-tls } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: pickmix
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app.kubernetes.io/name: pickmix }
