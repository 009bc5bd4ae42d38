# Scales the workers of kubernetes.yaml on the length of the service's queue. It needs KEDA, and a Prometheus that scrapes
# the service's /metrics with its token. Name that Prometheus below. Then:
#   kubectl apply -f deploy/kubernetes.yaml -f deploy/kubernetes-autoscaling.yaml
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: swarmcast-worker
spec:
  scaleTargetRef:
    name: swarmcast-worker
  # With no worker a job waits, and its queue starts the first. Several services on one database take no job
  # while they have no worker, so give kubernetes-shared.yaml a minimum of 1.
  minReplicaCount: 0
  maxReplicaCount: 100
  pollingInterval: 15
  cooldownPeriod: 300
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # The queue empties at the end of every stage, and a worker that leaves takes its partitions with it.
        scaleDown:
          stabilizationWindowSeconds: 600
  triggers:
    # The series that no worker has begun. A worker of two cores forecasts 20,000 short ones in about two minutes.
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: sum(max_over_time(swarmcast_queue_tasks[2m]))
        threshold: "20000"
    # A worker for each unfinished job, so that one with a few long series has some too.
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(swarmcast_queue_jobs)
        threshold: "1"
