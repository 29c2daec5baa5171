#!/usr/bin/env bash
# Starts Skep in the background, and returns once it accepts connections. --help lists the options.

[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"

# Finds the project through any symbolic links to this script.
script=${BASH_SOURCE[0]}
while [ -L "$script" ]; do
  target=$(readlink -- "$script")
  case $target in /*) script=$target ;; *) script=$(dirname -- "$script")/$target ;; esac
done
SKEP_HOME=$(CDPATH= cd -P -- "$(dirname -- "$script")/.." && pwd)
. "$SKEP_HOME/sbin/skep-env.sh"

KEPT_LOGS=5
program=$SKEP_HOME/dist/thriftserver.js
# With a smaller heap to begin with, the buffers of a large result set off a full garbage collection every few batches.
# With a larger one, a busy server keeps tens of megabytes more garbage.
node=(node --initial-old-space-size=80)

stays_in_front() {
  case ${SPARK_NO_DAEMONIZE:-} in '' | 0 | false) ;; *) return 0 ;; esac
  for argument in "$@"; do
    case $argument in --foreground | --help | -h | --version) return 0 ;; esac
  done
  return 1
}

require_folder() {
  [ -d "$1" ] || mkdir -p -- "$1"
  [ -d "$1" ] && [ -w "$1" ] || fail "Skep cannot write to $1. Set $2 to a folder where it can."
}

rotate_log() {
  local number
  [ -f "$1" ] || return 0
  for ((number = KEPT_LOGS; number > 1; number--)); do
    [ -f "$1.$((number - 1))" ] && mv -f -- "$1.$((number - 1))" "$1.$number"
  done
  mv -f -- "$1" "$1.1"
}

# Starts the server, and sets pid, outcome and port from its report. If it dies first, the outcome is empty.
launch() {
  local pipe=$pid_dir/starting-$$.pipe
  rm -f -- "$pipe"
  mkfifo -- "$pipe" || fail "Set SPARK_PID_DIR to a folder on a local disk."
  # Job control gives the server a process group of its own, out of the reach of a later Ctrl-C.
  set -m
  SKEP_START_REPORT_FD=3 "${node[@]}" "$program" "$@" 3>"$pipe" >"$start_log" 2>&1 </dev/null &
  set +m
  pid=$!
  trap 'kill "$pid"; rm -f -- "$pipe" "$start_log"; exit 130' INT TERM
  read -r outcome port <"$pipe"
  trap - INT TERM
  rm -f -- "$pipe"
}

report_failure() {
  local reason running
  wait "$pid"
  local status=$?
  reason=$(<"$start_log")
  rm -f -- "$start_log"
  if running=$(server_on_port "$port"); then
    fail "Skep is already running on port $port, as process $running." \
      "Stop it with sbin/stop-thriftserver.sh, or start this one on another port."
  fi
  fail "${reason:-Skep ended with status $status before it was ready.}"
}

report_success() {
  local log=$log_dir/skep-$port.log
  remember_server "$port" "$pid"
  rotate_log "$log"
  mv -f -- "$start_log" "$log"
  printf '%s\n' "$(<"$log")" "It is process $pid, and its log is $log"
}

build_if_stale "$program"
if stays_in_front "$@"; then exec "${node[@]}" "$program" "$@"; fi

require_folder "$log_dir" SPARK_LOG_DIR
require_folder "$pid_dir" SPARK_PID_DIR
# The log is named after the port, which is known only once the server has read its settings.
start_log=$log_dir/starting-$$.log
launch "$@"
if [ "$outcome" = ready ]; then report_success; else report_failure; fi
