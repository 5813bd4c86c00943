"""Tests one unit: python3 client.py URL PROFILE SERIAL. Exits with 0 only for a pass."""

import json
import os
import sys
import time
from urllib.error import HTTPError
from urllib.request import Request, urlopen

url, profile, serial = sys.argv[1:]
headers = {
    "Content-Type": "application/json",
    "Authorization": f"Bearer {os.environ.get('FREQCHECK_TOKEN', '')}",
}


def call(path, body=None):
    data = body and json.dumps(body).encode()
    try:
        return json.load(urlopen(Request(url + path, data, headers), timeout=30))
    except HTTPError as refusal:
        sys.exit(json.load(refusal)["error"]["message"])


path = "/api/runs/" + call("/api/runs", {"profile": profile, "serial": serial})["id"]
while (run := call(path))["status"] == "running":
    time.sleep(0.1)
print(run["verdict"])
sys.exit(run["verdict"] != "pass")
