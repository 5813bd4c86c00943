#!/bin/sh
# Tests one unit: client.sh URL PROFILE SERIAL. Exits with 0 only for a pass.
set -eu

call() {
  reply=$(curl --silent --show-error --fail-with-body --max-time 30 \
    --header "Authorization: Bearer ${FREQCHECK_TOKEN-}" "$@") || { printf '%s\n' "$reply" >&2; exit 1; }
}
# The first field of that name in the reply: the run's own come before its points'.
field() { printf '%s' "$reply" | grep -o "\"$1\":\"[^\"]*" | head -n 1 | cut -d '"' -f 4; }
quoted() { printf '"%s"' "$(printf '%s' "$1" | sed 's/["\\]/\\&/g')"; }

call "$1/api/runs" --header "Content-Type: application/json" \
  --data "{\"profile\": $(quoted "$2"), \"serial\": $(quoted "$3")}"
run="$1/api/runs/$(field id)"
while call "$run"; [ "$(field status)" = running ]; do sleep 0.1; done
field verdict
[ "$(field verdict)" = pass ]
