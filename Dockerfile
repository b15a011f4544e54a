FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN cargo build --release --locked -p tacho

FROM debian:bookworm-slim
# curl is for the health check, and Postgres's client programs are for backups. The fonts print
# names in scripts other than Latin, Greek and Cyrillic.
RUN apt-get update \
    && apt-get install -y --no-install-recommends ca-certificates curl postgresql-client \
        fonts-noto-core fonts-noto-cjk \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --user-group --home-dir /var/lib/tacho tacho \
    && install -d -o tacho -g tacho -m 0700 /var/lib/tacho
COPY --from=build /source/target/release/tacho /usr/local/bin/tacho
USER 10001:10001
WORKDIR /var/lib/tacho
ENV TACHO_DATA_DIR=/var/lib/tacho TACHO_LISTEN=0.0.0.0:8080
EXPOSE 8080
ENTRYPOINT ["tacho"]
CMD ["serve"]
