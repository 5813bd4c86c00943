"""The script that an engineer would write instead: floats, NumPy, PyVISA-py and SQLite."""

import sqlite3
import sys
import time


def judge_and_store(readings, database):
    deviation = abs(readings - 156.8e6).mean()
    db = sqlite3.connect(database)
    db.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; CREATE TABLE readings (hz)")
    with db:
        db.executemany("INSERT INTO readings VALUES (?)", ((hz,) for hz in readings.tolist()))
    print("pass" if deviation <= 1568 else "fail")


def connect(address):
    import pyvisa

    manager = pyvisa.ResourceManager("@py")
    return manager.open_resource(address, read_termination="\n", timeout=60_000)


job, source, *warm_up, argument = sys.argv[1:]
if job == "queries":
    counter = connect(source)
    for _ in range(int(warm_up[0])):
        counter.query("*IDN?")
    start = time.perf_counter()
    for _ in range(int(argument)):
        counter.query("*IDN?")
    print(time.perf_counter() - start)
    counter.close()
else:
    import numpy

    if job == "file":
        judge_and_store(numpy.loadtxt(source, delimiter=",", usecols=-1), argument)
    else:
        counter = connect(source)
        counter.write("*RST;:ROSC:SOUR EXT;:INP1:IMP 50;:FREQ:GATE:TIME 0.001;:SAMP:COUN 1000000")
        judge_and_store(counter.query_ascii_values("READ?", container=numpy.array), argument)
