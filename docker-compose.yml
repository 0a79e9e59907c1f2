# Copy .env.example to .env, fill it in, and run: docker compose up --scale worker=2
name: tfo

x-tfo: &tfo
  build: .
  init: true
  environment: &servers
    TFO_DATABASE_URL: &database postgresql://tfo:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/tfo
    TFO_BROKER_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379/0

services:
  postgres:
    image: postgres:17
    user: postgres
    restart: unless-stopped
    shm_size: 256m
    # A busy worker has a connection for each core, and the default is only 100.
    command: [postgres, -c, max_connections=1000]
    environment:
      POSTGRES_USER: tfo
      POSTGRES_DB: tfo
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:5432:5432"]
    volumes: ["results:/var/lib/postgresql/data"]
    healthcheck:
      # Over TCP, because the image first starts a server for its own set-up, on a socket only.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, tfo]
      interval: 5s
      start_period: 60s

  redis:
    # It holds nothing that the database cannot send again, so it saves nothing.
    image: redis:7
    user: redis
    restart: unless-stopped
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set it in .env}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:6379:6379"]
    healthcheck:
      test: [CMD-SHELL, redis-cli -p 6379 ping | grep -q PONG]
      interval: 5s

  migrate:
    <<: *tfo
    command: [tfo, db, upgrade]
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *tfo
    command: [tfo, worker]
    environment:
      <<: *servers
      TFO_LOG_FORMAT: ${TFO_LOG_FORMAT:-text}
    restart: unless-stopped
    stop_grace_period: 180s
    depends_on:
      migrate: { condition: service_completed_successfully }
      redis: { condition: service_healthy }
    healthcheck:
      test:
        - CMD-SHELL
        - 'tfo status --workers --format csv | grep -F "@$$(hostname)," | grep -qvF "Takes no work:"'
      interval: 30s
      start_period: 30s

  dashboard:
    <<: *tfo
    # Inside its container it must listen on every address, which is why it needs a password.
    command: [tfo, serve, --host, 0.0.0.0, --port, "8000"]
    restart: unless-stopped
    environment:
      TFO_DATABASE_URL: *database
      TFO_DASHBOARD_PASSWORD: ${DASHBOARD_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:8000:8000"]
    depends_on:
      migrate: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/health')"]
      interval: 30s
      start_period: 30s

  watch:
    # Optional: docker compose --profile watch up. The guide to the watch says what ./watch holds.
    <<: *tfo
    profiles: [watch]
    command:
      - tfo
      - watch
      - coast
      - --feed=${WATCH_FEED:-}
      - --study=watch/study.toml
      - --tug=watch/tugs.csv
      - --weather=watch/weather
    restart: unless-stopped
    environment:
      TFO_DATABASE_URL: *database
    volumes: ["./watch:/home/tfo/watch:ro"]
    depends_on:
      migrate: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD-SHELL, 'tfo watches list --format csv | grep -q "^coast,current,"']
      interval: 30s
      start_period: 10m

volumes:
  results:
