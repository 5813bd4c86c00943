#!/bin/sh
# Starts a test and prints the run's id: client.sh URL PROFILE SERIAL. The serial must need no escaping in JSON.
curl --silent --show-error --fail-with-body "$1/api/runs" \
  --header "Content-Type: application/json" \
  --data "{\"profile\": \"$2\", \"serial\": \"$3\"}"
