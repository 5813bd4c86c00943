# yaml-language-server: $schema=../schemas/profile.schema.json
# The matrix of 47 CFR 2.1055: −30 to +50 °C in steps of 10 °C, and 85 to 115 % of the supply.
# That rule also asks for keying transients, which this profile does not measure.
name: UHF mobile radio, 47 CFR 2.1055
rules: fcc-90.213
transmitter: { station: mobile, power: 25 W, spacing: 12.5 kHz, emission: 11K0F3E }
frequencies: [460.125 MHz]
nominalVoltage: 13.6 V
conditions:
  temperature: [-30 °C, -20 °C, -10 °C, 0 °C, 10 °C, 20 °C, 30 °C, 40 °C, 50 °C]
  voltage: [85 %, 100 %, 115 %]
soak: 30 min # the rule gives no time, only that the oscillator must settle
measurement: { criterion: every }
