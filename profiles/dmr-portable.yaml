# yaml-language-server: $schema=../schemas/profile.schema.json
# Use the radio's test mode for a continuous, unmodulated carrier: a counter cannot follow TDMA bursts.
name: DMR portable radio, VHF
transmitter:
  station: portable
  technology: dmr
  power: 5 W
  spacing: 12.5 kHz
  emission: 7K60F1W
frequencies: [146.025 MHz, 160 MHz, 173.975 MHz]
