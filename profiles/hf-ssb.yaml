# yaml-language-server: $schema=../schemas/profile.schema.json
# The carrier is suppressed, so feed the audio input one 1000 Hz tone. The tone's own error
# adds to the result: take it from a generator locked to the bench's reference.
name: HF SSB ship transceiver
transmitter:
  station: ship
  power: 150 W # peak envelope power
  emission: 2K70J3E
frequencies: [4125 kHz, 8291 kHz, 16420 kHz] # the carrier, as on the dial
characteristicOffset: +1 kHz # upper sideband; -1 kHz for the lower
