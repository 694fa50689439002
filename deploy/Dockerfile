# Build from the checkout's root: docker build -f deploy/Dockerfile -t pickmix:0.1.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -DskipTests -pl server -am package

FROM eclipse-temurin:25-jre
# curl is for the health check. A pinned version would soon leave the package archive.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --no-create-home pickmix \
    && install -d -m 700 -o pickmix -g pickmix /data
COPY dist/src /opt/pickmix
COPY --from=build /src/server/target/pickmix.jar /opt/pickmix/lib/

# Listening beyond loopback, the server refuses to start without TLS and credentials, or --insecure.
ENV PATH=/opt/pickmix/bin:$PATH \
    JAVA_OPTS=-XX:MaxRAMPercentage=60 \
    PICKMIX_HOST=0.0.0.0 \
    PICKMIX_DATA_DIR=/data
USER 10001:10001
VOLUME /data
EXPOSE 7650 7651
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
    CMD ["sh", "-c", "curl -fsSk http${PICKMIX_TLS_CERT:+s}://127.0.0.1:${PICKMIX_HTTP_PORT:-7651}/healthz || exit 1"]
ENTRYPOINT ["pickmix"]
CMD ["serve"]
