# yaml-language-server: $schema=../schemas/profile.schema.json
# The limit is a fraction of a ppm, which the middle of a modulated LTE signal cannot resolve:
# use the station's continuous-carrier test mode. A counter needs its microwave input.
name: LTE base station, band 3, wide area
transmitter:
  station: base
  technology: lte
  cell: wide
  power: 40 W
  bandwidth: 20 MHz
frequencies: [1815 MHz, 1842.5 MHz, 1870 MHz]
