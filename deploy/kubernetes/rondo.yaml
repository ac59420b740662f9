apiVersion: apps/v1
kind: Deployment
metadata:
  name: rondo
spec:
  # The autoscaler sets the replicas.
  selector:
    matchLabels: {app: rondo}
  strategy:
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
  template:
    metadata:
      labels: {app: rondo}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9464"
    spec:
      # 5 s to leave the Service, 20 s for running jobs, 5 s for their replies.
      terminationGracePeriodSeconds: 35
      automountServiceAccountToken: false
      # Their names would clash with the server's own RONDO_ variables.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: rondo
          image: rondo:0.1.0
          env:
            - {name: RONDO_GRACE, value: 20s}
          ports:
            - {name: grpc, containerPort: 50051}
            - {name: metrics, containerPort: 9464}
          # The server takes its workers and its memory from these limits.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
          readinessProbe:
            grpc: {port: 50051}
            periodSeconds: 2
          livenessProbe:
            grpc: {port: 50051}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          lifecycle:
            preStop:
              exec: {command: [sleep, "5"]}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: rondo
spec:
  selector: {app: rondo}
  ports:
    - {name: grpc, port: 50051, targetPort: grpc, appProtocol: kubernetes.io/h2c}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: rondo
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: rondo}
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: rondo
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: rondo}
  minReplicas: 2
  maxReplicas: 20
  metrics:
    # Needs an adapter that offers Prometheus's metrics to Kubernetes.
    - type: Pods
      pods:
        metric: {name: rondo_queue_length}
        target: {type: AverageValue, averageValue: "2"}
  behavior:
    scaleDown: {stabilizationWindowSeconds: 300}
