# The table's notes, summarized. Note 10 is the gap above 2450 MHz in pack.yaml.
notes:
  - note: 1
    en: Above 200 W, 50 ppm, except in the Public Safety Pool.
    ru: При мощности более 200 Вт — 50 млн⁻¹, кроме службы общественной безопасности.
    clauses:
      - { when: { power: over 200 W }, unless: { features: public-safety }, limit: 50 ppm }
  - note: 2
    en: Single sideband has ±50 Hz.
    ru: Однополосная передача — ±50 Гц.
    clauses:
      - { when: { emission: ssb }, limit: 50 Hz }
  - note: 3
    en: Travellers' information stations at 530–1700 kHz, and disaster or long-distance circuits above 200 W, have ±20 Hz.
    ru: Станции дорожной информации в полосе 530–1700 кГц, аварийная и дальняя связь более 200 Вт — ±20 Гц.
    clauses:
      - when: { features: travellers-information, frequency: 530 kHz to 1700 kHz }
        limit: 20 Hz
      - { when: { features: long-distance, power: over 200 W }, limit: 20 Hz }
  - note: 4
    en: At 154.45–154.49 MHz and 173.2–173.4 MHz, 5 ppm.
    ru: В полосах 154,45–154,49 и 173,2–173,4 МГц — 5 млн⁻¹.
    clauses:
      - when: { frequency: [154.45 MHz to 154.49 MHz, 173.2 MHz to 173.4 MHz] }
        limit: 5 ppm
  - note: 5
    en: 2.5 ppm on 12.5 kHz channels, and 1.0 ppm on 6.25 kHz ones.
    ru: 2,5 млн⁻¹ при разносе каналов 12,5 кГц и 1,0 млн⁻¹ при 6,25 кГц.
    clauses:
      - { when: { spacing: 12.5 kHz }, limit: 2.5 ppm }
      - { when: { spacing: 6.25 kHz }, limit: 1.0 ppm }
  - note: 6
    en: 5.0 ppm if built for 12.5 kHz channels, itinerant frequencies or low-power use, and 2.0 ppm for 6.25 kHz channels.
    ru: 5,0 млн⁻¹ для каналов 12,5 кГц, частот временной работы и маломощных применений; 2,0 млн⁻¹ для каналов 6,25 кГц.
    clauses:
      - { when: { spacing: 12.5 kHz }, limit: 5.0 ppm }
      - { when: { features: itinerant }, unless: { spacing: 6.25 kHz }, limit: 5.0 ppm }
      - { when: { features: low-power }, unless: { spacing: 6.25 kHz }, limit: 5.0 ppm }
      - { when: { spacing: 6.25 kHz }, limit: 2.0 ppm }
  - note: 7
    en: 1.5 ppm on 12.5 kHz channels, and 0.5 ppm on 6.25 kHz ones.
    ru: 1,5 млн⁻¹ при разносе каналов 12,5 кГц и 0,5 млн⁻¹ при 6,25 кГц.
    clauses:
      - { when: { spacing: 12.5 kHz }, limit: 1.5 ppm }
      - { when: { spacing: 6.25 kHz }, limit: 0.5 ppm }
  - note: 8
    en: 2.5 ppm on 12.5 kHz channels, and 1.0 ppm on 6.25 kHz ones.
    ru: 2,5 млн⁻¹ при разносе каналов 12,5 кГц и 1,0 млн⁻¹ при 6,25 кГц.
    clauses:
      - { when: { spacing: 12.5 kHz }, limit: 2.5 ppm }
      - { when: { spacing: 6.25 kHz }, limit: 1.0 ppm }
  - note: 9
    en: Fixed stations have 100 ppm above 120 W with a bandwidth under 3 kHz, and 500 ppm below 120 W with time-division multiplex.
    ru: Фиксированные станции — 100 млн⁻¹ при мощности более 120 Вт и полосе менее 3 кГц; 500 млн⁻¹ при мощности менее 120 Вт с временным уплотнением.
    clauses:
      - { when: { station: fixed, power: over 120 W, bandwidth: below 3 kHz }, limit: 100 ppm }
      - { when: { station: fixed, power: below 120 W, features: tdm }, limit: 500 ppm }
  - note: 11
    en: Paging on paging-only frequencies has 5 ppm at 150–174 MHz and 2.5 ppm at 421–512 MHz.
    ru: Персональный вызов на выделенных частотах — 5 млн⁻¹ в полосе 150–174 МГц и 2,5 млн⁻¹ в полосе 421–512 МГц.
    clauses:
      - { when: { features: paging, frequency: 150 MHz to 174 MHz }, limit: 5 ppm }
      - { when: { features: paging, frequency: 421 MHz to 512 MHz }, limit: 2.5 ppm }
  - note: 12
    en: A mobile may reach the figure by locking to its base station.
    ru: Подвижная станция может выполнять норму, синхронизируясь с базовой.
    remarks:
      - kind: advisory
        code: lock-to-base
        en: A mobile that locks to its base station may be tested so locked (note 12).
        ru: Подвижную станцию с синхронизацией от базовой можно испытывать в этом режиме (примечание 12).
  - note: 13
    en: Some fixed transmitters, hand-held readers and mobile transponders are exempt.
    ru: Некоторые фиксированные передатчики, ручные считыватели и подвижные ответчики освобождены от нормы.
    remarks:
      - kind: advisory
        code: may-be-exempt
        en: Exempt are fixed non-multilateration transmitters over 40 kHz from the band edge, hand-held readers used intermittently, and mobile transponders (note 13).
        ru: Норма не действует для фиксированных передатчиков без мультилатерации дальше 40 кГц от края полосы, ручных считывателей с прерывистой работой и подвижных ответчиков (примечание 13).
  - note: 14
    en: A control station may take the limit of its mobile frequencies.
    ru: Станция управления может применять норму соответствующих подвижных станций.
    remarks:
      - kind: advisory
        code: control-station
        en: A control station may be judged as a mobile station instead (note 14).
        ru: Станцию управления можно оценивать как подвижную (примечание 14).
