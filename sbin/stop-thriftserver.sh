#!/usr/bin/env bash
# Stops a server that start-thriftserver.sh put in the background, and returns once it has ended.

[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"

# Finds the project through any symbolic links to this script.
script=${BASH_SOURCE[0]}
while [ -L "$script" ]; do
  target=$(readlink -- "$script")
  case $target in /*) script=$target ;; *) script=$(dirname -- "$script")/$target ;; esac
done
SKEP_HOME=$(CDPATH= cd -P -- "$(dirname -- "$script")/.." && pwd)
. "$SKEP_HOME/sbin/skep-env.sh"

USAGE='Usage: stop-thriftserver.sh [PORT | --all]

Stops the server on PORT, or on HIVE_SERVER2_THRIFT_PORT. Without a port it stops the
servers that were started in this directory, or else the only one that is running.'
PATIENCE_SECONDS=60

running_ports() {
  local file port
  for file in "$pid_dir"/skep-*.pid; do
    port=${file##*/skep-}
    port=${port%.pid}
    if server_on_port "$port" >/dev/null; then echo "$port"; else forget_server "$port"; fi
  done
}

started_here() {
  local port
  for port in "$@"; do
    if [ "$(cat -- "$pid_dir/skep-$port.dir" 2>/dev/null)" = "$(pwd -P)" ]; then echo "$port"; fi
  done
}

stop() {
  local port=$1 pid deadline=$((SECONDS + PATIENCE_SECONDS))
  if ! pid=$(server_on_port "$port"); then
    echo "Skep is not running on port $port."
    return
  fi
  kill -TERM "$pid" || fail "Process $pid could not be stopped. It may be another user's."
  while is_server "$pid"; do
    [ "$SECONDS" -lt "$deadline" ] || fail "Process $pid has not ended after $PATIENCE_SECONDS seconds. kill -9 ends it."
    sleep 0.02
  done
  forget_server "$port"
  echo "Stopped Skep on port $port."
}

[ $# -le 1 ] || fail "$USAGE"
running=($(running_ports))
choice=${1:-${HIVE_SERVER2_THRIFT_PORT:-}}
case $choice in
  --help | -h) echo "$USAGE" && exit ;;
  --all) ports=("${running[@]}") ;;
  '' | 0)
    ports=($(started_here "${running[@]}"))
    if [ ${#ports[@]} -eq 0 ]; then
      [ ${#running[@]} -le 1 ] || fail "Skep is running on ports ${running[*]}. Name one, or pass --all."
      ports=("${running[@]}")
    fi
    ;;
  *[!0-9]*) fail "$USAGE" ;;
  *) ports=("$choice") ;;
esac

[ ${#ports[@]} -gt 0 ] || echo 'Skep is not running.'
for port in "${ports[@]}"; do stop "$port"; done
