# A counter with no driver, in words. Name it in a bench file: driver: ../counters/example.yaml
# This one works with `freqcheck sim keysight-53230a`.
name: Example counter
identify: { query: "*IDN?", expect: 53230A }
inputs:
  - { input: 1, upTo: 350 MHz, maxPower: 0.25 W }
gates: [100 ms, 1 s]
setup:
  - "*RST"
  - "*CLS"
  - ROSC:SOUR EXT
  - CONF:FREQ {frequencyHz},DEF,(@{input})
  - INP{input}:IMP 50
  - FREQ:GATE:TIME {gateS}
  - SYST:TIM 2
read: { query: "READ?", unit: Hz }
lock: { query: "STAT:QUES:COND?;EVEN?", expect: '^\+0;\+0$' }
healthy: { query: "SYST:ERR?", expect: '^\+0,' }
error: { overGate: 300 ps }
