# yaml-language-server: $schema=../schemas/profile.schema.json
# Put the device in its continuous-carrier test mode.
name: Short-range device, 433 MHz
transmitter:
  station: srd
  power: 10 mW
  bandwidth: 25 kHz
  spacing: 25 kHz
frequencies: [433.92 MHz]
