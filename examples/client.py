"""Tests one unit: python3 client.py URL PROFILE SERIAL. Exits with 0 only for a pass."""

import json
import sys
import time
from urllib.request import Request, urlopen

url, profile, serial = sys.argv[1:]
body = json.dumps({"profile": profile, "serial": serial}).encode()
run = json.load(urlopen(Request(f"{url}/api/runs", body, {"Content-Type": "application/json"})))
while run.get("status", "running") == "running":
    time.sleep(0.1)
    run = json.load(urlopen(f"{url}/api/runs/{run['id']}"))
print(run["verdict"])
sys.exit(run["verdict"] != "pass")
