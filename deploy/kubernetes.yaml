# Push the image and name it below. Then:
#   deploy/make-certificates keys node
#   kubectl create secret generic swarmcast-keys --from-file=keys/node.p12 --from-file=keys/trust.p12
#   kubectl create secret generic swarmcast --from-literal=SWARMCAST_TOKEN=... --from-literal=SWARMCAST_CLUSTER_PASSWORD=...
#   kubectl apply -f deploy/kubernetes.yaml
#   kubectl scale deployment swarmcast-worker --replicas=8   (or apply kubernetes-autoscaling.yaml)
apiVersion: v1
kind: Service
metadata:
  name: swarmcast
spec:
  selector: {app: swarmcast}
  ports:
    - {name: http, port: 8080}
---
# Gives the coordinator a name that outlives its pod.
apiVersion: v1
kind: Service
metadata:
  name: swarmcast-cluster
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app: swarmcast}
  ports:
    - {name: cluster, port: 2551}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: swarmcast
spec:
  # One process owns the data folder.
  replicas: 1
  serviceName: swarmcast-cluster
  selector:
    matchLabels: {app: swarmcast}
  template:
    metadata:
      labels: {app: swarmcast}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001}
      containers:
        - name: swarmcast
          image: swarmcast:0.2.0
          args:
            - serve
            - --host=0.0.0.0
            - --data-dir=/data
            - --cluster=swarmcast-0.swarmcast-cluster:2551
            - --threads=0
            - --set=cluster.listen-host=0.0.0.0
            - --set=cluster.tls.key-store=/keys/node.p12
            - --set=cluster.tls.trust-store=/keys/trust.p12
            - --set=log.format=json
          envFrom:
            - secretRef: {name: swarmcast}
          ports:
            - {name: http, containerPort: 8080}
            - {name: cluster, containerPort: 2551}
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            timeoutSeconds: 10
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            timeoutSeconds: 10
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: keys, mountPath: /keys, readOnly: true}
      volumes:
        - name: keys
          secret: {secretName: swarmcast-keys}
  volumeClaimTemplates:
    - metadata: {name: data}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: swarmcast-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: swarmcast-worker}
  template:
    metadata:
      labels: {app: swarmcast-worker}
    spec:
      securityContext: {runAsNonRoot: true, runAsUser: 10001, fsGroup: 10001}
      containers:
        - name: worker
          image: swarmcast:0.2.0
          args:
            - worker
            - --join=swarmcast-0.swarmcast-cluster:2551
            - --bind=$(POD_IP):2552
            - --set=cluster.tls.key-store=/keys/node.p12
            - --set=cluster.tls.trust-store=/keys/trust.p12
            - --set=log.format=json
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: SWARMCAST_CLUSTER_PASSWORD
              valueFrom:
                secretKeyRef: {name: swarmcast, key: SWARMCAST_CLUSTER_PASSWORD}
          ports:
            - {name: cluster, containerPort: 2552}
          # The port is closed for a moment whenever the worker rejoins.
          livenessProbe:
            tcpSocket: {port: cluster}
            periodSeconds: 20
            failureThreshold: 6
          resources:
            # A large job's partitions rest in /tmp.
            requests: {cpu: "2", memory: 1Gi, ephemeral-storage: 2Gi}
            limits: {cpu: "2", memory: 1Gi}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: keys, mountPath: /keys, readOnly: true}
      volumes:
        - name: keys
          secret: {secretName: swarmcast-keys}
