# yaml-language-server: $schema=../../schemas/bench.schema.json
# A template for a bench with no frequency standard. The accuracy is that of the counter's own
# timebase, with its aging and temperature drift, and must be a tenth of the limit or better.
name: Counter on its own timebase
counter:
  address: TCPIP::127.0.0.1::5025::SOCKET
reference:
  source: internal
  accuracy: 0.2 ppm
