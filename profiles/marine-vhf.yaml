# yaml-language-server: $schema=../schemas/profile.schema.json
# Key the transmitter with no modulation.
name: Marine VHF radio
transmitter:
  station: ship
  power: 25 W
  spacing: 25 kHz
  emission: 16K0G3E
frequencies: [156.05 MHz, 156.8 MHz, 157.425 MHz] # channels 1, 16 and 88
