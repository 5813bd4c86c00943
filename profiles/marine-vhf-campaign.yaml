# yaml-language-server: $schema=../schemas/profile.schema.json
# The conditions are an example: take them from the equipment's specification.
name: Marine VHF radio, climatic and supply test
transmitter: { station: ship, power: 25 W, spacing: 25 kHz, emission: 16K0G3E }
frequencies: [156.05 MHz, 157.425 MHz]
conditions:
  temperature: [-15 °C, 5 °C, 25 °C, 55 °C]
  voltage: [10.8 V, 12 V, 15.6 V]
warmUp: 15 min
soak: 30 min
