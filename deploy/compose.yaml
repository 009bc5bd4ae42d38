# From the top of the unpacked package:
#   SWARMCAST_TOKEN=... docker compose -f deploy/compose.yaml up --build --scale worker=3
# The nodes and Kafka talk unencrypted, on an internal network that only these containers are on.
services:
  swarmcast:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    image: swarmcast
    command:
      - serve
      - --host=0.0.0.0
      - --data-dir=/data
      - --cluster=coordinator:2551
      - --threads=0
      - --set=cluster.allow-unencrypted=true
      - --set=kafka.brokers=kafka:9092
    environment:
      SWARMCAST_TOKEN: ${SWARMCAST_TOKEN:?set it to a long random text}
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["jobs:/data"]
    networks:
      default: {}
      inner:
        aliases: [coordinator]
    mem_limit: 2g
    restart: unless-stopped
  worker:
    image: swarmcast
    command:
      - worker
      - --join=coordinator:2551
      - --set=cluster.allow-unencrypted=true
    depends_on: [swarmcast]
    networks: [inner]
    cpus: 2
    mem_limit: 1g
    restart: unless-stopped
  kafka:
    image: apache/kafka:4.0.0
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["topics:/var/lib/kafka/data"]
    networks: [inner]
    restart: unless-stopped
networks:
  inner:
    internal: true
volumes:
  jobs: {}
  topics: {}
