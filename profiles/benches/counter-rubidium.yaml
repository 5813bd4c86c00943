# yaml-language-server: $schema=../../schemas/bench.schema.json
# A template: put in your counter's address, and the figures and dates of your certificates.
name: Counter with a rubidium standard
counter:
  address: TCPIP::127.0.0.1::5025::SOCKET
  input: 1
  timeout: 10 s
  attenuation: 40 dB
  calibration: { date: 2026-09-01, due: 2027-08-31, certificate: EXAMPLE-1 }
reference:
  frequency: 10 MHz
  accuracy: 5e-11
  aging: 5e-11/month
  calibration: { date: 2026-09-01, due: 2027-08-31, certificate: EXAMPLE-2 }
