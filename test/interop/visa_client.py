"""Asks an instrument for its identity and three readings, through PyVISA-py."""

import sys

import pyvisa

counter = pyvisa.ResourceManager("@py").open_resource(sys.argv[1], read_termination="\n")
print(counter.query("*IDN?"))
counter.write("ROSC:SOUR EXT;:INP1:IMP 50;:SAMP:COUN 3;:FORM:DATA REAL,64")
counter.query("INIT;*OPC?")
print([round(hz) for hz in counter.query_binary_values("R?", "d", is_big_endian=True)])
counter.close()
