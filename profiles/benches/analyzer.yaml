# yaml-language-server: $schema=../../schemas/bench.schema.json
# A template: put in your analyzer's address and your standard's accuracy.
name: Spectrum analyzer with a GNSS-disciplined standard
analyzer:
  address: TCPIP::127.0.0.1::5025::SOCKET
  attenuation: 40 dB
reference:
  frequency: 10 MHz
  accuracy: 1e-11
