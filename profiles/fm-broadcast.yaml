# yaml-language-server: $schema=../schemas/profile.schema.json
# Switch off the programme, the stereo pilot and RDS.
name: FM broadcast transmitter, 1 kW
transmitter:
  station: sound-broadcast
  power: 1 kW
  emission: 180KF3E
frequencies: [87.6 MHz, 98 MHz, 107.9 MHz]
