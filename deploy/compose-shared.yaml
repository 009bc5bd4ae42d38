# Two services on one PostgreSQL database, so that either may be lost. From the top of the unpacked package:
#   SWARMCAST_TOKEN=... SWARMCAST_DATABASE_PASSWORD=... docker compose -f deploy/compose-shared.yaml up --build --scale worker=3
#   swarmcast forecast sales.csv --horizon 12 --server http://127.0.0.1:8080,http://127.0.0.1:8081
# The nodes and the database talk unencrypted, on an internal network that only these containers are on.
x-service: &service
  image: swarmcast
  environment:
    SWARMCAST_TOKEN: ${SWARMCAST_TOKEN:?set it to a long random text}
    SWARMCAST_DATABASE_PASSWORD: ${SWARMCAST_DATABASE_PASSWORD:?set it to another}
  depends_on:
    database: {condition: service_healthy}
  mem_limit: 2g
  restart: unless-stopped
services:
  first:
    <<: *service
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command:
      - serve
      - --host=0.0.0.0
      - --database=jdbc:postgresql://database/swarmcast?user=swarmcast
      - --cluster=coordinator1:2551
      - --threads=0
      - --set=cluster.allow-unencrypted=true
    ports: ["127.0.0.1:8080:8080"]
    networks:
      default: {}
      inner:
        aliases: [coordinator1]
  second:
    <<: *service
    command:
      - serve
      - --host=0.0.0.0
      - --database=jdbc:postgresql://database/swarmcast?user=swarmcast
      - --cluster=coordinator2:2551
      - --threads=0
      - --set=cluster.allow-unencrypted=true
    ports: ["127.0.0.1:8081:8080"]
    networks:
      default: {}
      inner:
        aliases: [coordinator2]
  worker:
    image: swarmcast
    command:
      - worker
      - --join=coordinator1:2551,coordinator2:2551
      - --set=cluster.allow-unencrypted=true
    depends_on: [first, second]
    networks: [inner]
    cpus: 2
    mem_limit: 1g
    restart: unless-stopped
  database:
    image: postgres:15
    environment:
      POSTGRES_USER: swarmcast
      POSTGRES_PASSWORD: ${SWARMCAST_DATABASE_PASSWORD:?set it to another}
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, swarmcast]
      interval: 2s
      retries: 30
    volumes: ["jobs:/var/lib/postgresql/data"]
    networks: [inner]
    restart: unless-stopped
networks:
  inner:
    internal: true
volumes:
  jobs: {}
