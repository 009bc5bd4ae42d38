# Build from the top of the unpacked package:  docker build -f deploy/Dockerfile -t swarmcast .
# The JVM takes its threads from the container's CPU limit, and 70% of its memory limit as the heap.
FROM eclipse-temurin:17-jre
RUN useradd --system --uid 10001 swarmcast && install -d -o swarmcast /data
COPY bin /opt/swarmcast/bin
COPY lib /opt/swarmcast/lib
COPY datasets /opt/swarmcast/datasets
COPY LICENSE NOTICE THIRD-PARTY.txt /opt/swarmcast/
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8080 2551
ENTRYPOINT ["/opt/swarmcast/bin/swarmcast"]
# It refuses to start on this address without SWARMCAST_TOKEN.
CMD ["serve", "--host", "0.0.0.0", "--data-dir", "/data"]
