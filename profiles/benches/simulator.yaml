# yaml-language-server: $schema=../../schemas/bench.schema.json
# Start the instrument first: freqcheck sim keysight-53230a --port 5025
name: Simulated 53230A
counter:
  address: TCPIP::127.0.0.1::5025::SOCKET
reference:
  frequency: 10 MHz
  accuracy: 5e-11
