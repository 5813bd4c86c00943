# The notes to Table 1, summarized. A clause that fits replaces the figure of the citing row.
notes:
  - note: 1
    en: Coast stations for direct printing or data have ±5 Hz with narrow-band phase modulation and ±10 Hz with frequency modulation; digital selective calling has ±10 Hz.
    ru: Береговые станции для буквопечатания или данных — ±5 Гц при узкополосной фазовой и ±10 Гц при частотной модуляции; цифровой избирательный вызов — ±10 Гц.
    clauses:
      - when: { station: coast, features: direct-printing, emission: pm }
        limit: 5 Hz
      - when: { station: coast, features: direct-printing, emission: fm }
        limit: 10 Hz
      - when: { station: coast, features: dsc }
        limit: 10 Hz
    remarks:
      - &keyed-subcarrier
        kind: doubt
        code: keyed-subcarrier
        when: { station: [coast, ship], features: direct-printing, emission: [J2B, J2D] }
        unless: { features: dsc }
        en: Notes 1 and 2 are applied only to classes that begin with F or G. A keyed subcarrier sent by single sideband is the same signal on the air; state F1B or G1B to judge it by ±10 or ±5 Hz.
        ru: Примечания 1 и 2 применяются только к классам на F и G. Манипулированная поднесущая на одной боковой полосе даёт в эфире тот же сигнал; чтобы оценить его по норме ±10 или ±5 Гц, укажите F1B или G1B.

  - note: 2
    en: Ship stations for direct printing or data have ±5 Hz with narrow-band phase modulation and ±10 Hz with frequency modulation; digital selective calling has ±10 Hz.
    ru: Судовые станции для буквопечатания или данных — ±5 Гц при узкополосной фазовой и ±10 Гц при частотной модуляции; цифровой избирательный вызов — ±10 Гц.
    clauses:
      - when: { features: direct-printing, emission: pm }
        limit: 5 Hz
      - when: { features: direct-printing, emission: fm }
        limit: 10 Hz
      - when: { features: dsc }
        limit: 10 Hz
    remarks: [*keyed-subcarrier]

  - note: 3
    en: An emergency transmitter that is also the reserve for the main one has the main one's limit.
    ru: Аварийный передатчик, который служит и резервным, имеет ту же норму, что и основной.
    clauses:
      - when: { features: reserve }
        sameAs: 9-535kHz/3.1
        remarks:
          - kind: advisory
            code: reserve-as-ship
            en: The main transmitter is taken to be a ship station (item 3.1) with the same facts, note 2 included.
            ru: Основным передатчиком считается судовая станция (п. 3.1) с теми же сведениями, с учётом примечания 2.

  - note: 4
    en: Single-sideband aeronautical stations in bands exclusive to the aeronautical mobile service have ±10 Hz.
    ru: Однополосные стационарные станции в исключительных полосах воздушной подвижной службы — ±10 Гц.
    clauses:
      - when: { station: aeronautical, features: aeronautical-exclusive, emission: ssb }
        limit: 10 Hz

  - note: 5
    en: Single-sideband telephony has ±40 Hz up to 2 W of peak power, and ±20 Hz above it.
    ru: Однополосная телефония — ±40 Гц при пиковой мощности до 2 Вт включительно и ±20 Гц при большей.
    clauses:
      - when: { emission: ssb-telephony, power: up to 2 W }
        limit: 40 Hz
      - when: { emission: ssb-telephony, power: over 2 W }
        limit: 20 Hz

  - note: 6
    en: Single sideband has ±20 Hz above 2 W, and ±40 Hz up to 2 W; frequency-shift telegraphy has ±40 Hz.
    ru: Однополосная связь — ±20 Гц при мощности более 2 Вт и ±40 Гц при 2 Вт и менее; телеграфия с частотной модуляцией — ±40 Гц.
    clauses:
      - when: { emission: ssb, power: over 2 W }
        limit: 20 Hz
      - when: { emission: fm-telegraphy }
        limit: 40 Hz
      - when: { emission: ssb, power: up to 2 W }
        limit: 40 Hz

  - note: 7
    en: Aeronautical stations that serve international routes, or have 8.33 kHz channels, have ±10 Hz.
    ru: Стационарные станции международных авиалиний и станции с разносом каналов 8,33 кГц — ±10 Гц.
    clauses:
      - when: { features: international }
        limit: 10 Hz
        remarks: &ten-hertz
          - kind: doubt
            code: ten-hertz-at-vhf
            en: Notes 7 and 14 print ±10 Hz, and it is applied as printed. At VHF that is under 0.1 ppm, far below note 14's own 2 ppm for data, so it may be a drafting error.
            ru: В примечаниях 7 и 14 напечатано ±10 Гц, и норма применена как есть. В диапазоне ОВЧ это менее 0,1 млн⁻¹, много жёстче 2 млн⁻¹ для данных из примечания 14, так что возможна ошибка составителей.
      - when: { spacing: 8.33 kHz to 8.334 kHz } # a third of 25 kHz, however it is rounded
        limit: 10 Hz
        remarks: *ten-hertz

  - note: 8
    en: Small craft in or near coastal waters, with a carrier of up to 5 W and class A3E, F3E or G3E at 26175–27500 kHz, have 40 ppm.
    ru: Небольшие суда в прибрежных водах или вблизи них при несущей до 5 Вт и классах А3Е, F3E, G3E в полосе 26175–27500 кГц — 40 млн⁻¹.
    clauses:
      - when:
          features: small-craft
          power: up to 5 W
          frequency: 26175 kHz to 27500 kHz
          emission: [A3E, F3E, G3E]
        limit: 40 ppm
    remarks:
      - kind: advisory
        code: power-kind
        when: { features: small-craft, frequency: 26175 kHz to 27500 kHz }
        en: For note 8, the stated power is read as the carrier power.
        ru: Для примечания 8 указанная мощность понимается как мощность несущей.

  - note: 9
    en: Single-sideband telephony has ±50 Hz, or 40 ppm at 26175–27500 kHz with up to 15 W of peak envelope power.
    ru: Однополосная телефония — ±50 Гц, а в полосе 26175–27500 кГц при пиковой мощности огибающей до 15 Вт — 40 млн⁻¹.
    clauses:
      - when: { emission: ssb-telephony }
        limit: 50 Hz
      - when: { emission: ssb-telephony, frequency: 26175 kHz to 27500 kHz, power: up to 15 W }
        limit: 40 ppm
        narrower: true

  - note: 10
    en: Transmitters of up to 50 W of mean power below 108 MHz have ±3000 Hz.
    ru: Передатчики средней мощностью до 50 Вт включительно на частотах ниже 108 МГц — ±3000 Гц.
    clauses:
      - when: { power: up to 50 W, frequency: below 108 MHz }
        limit: 3000 Hz

  - note: 11
    en: Analogue television translators have ±2000 Hz up to 50 W at 48.5–100 MHz and up to 100 W at 100–960 MHz. Up to 1 W they have ±5 kHz at 48.5–470 MHz and ±10 kHz at 470–960 MHz.
    ru: Аналоговые телевизионные ретрансляторы — ±2000 Гц при мощности до 50 Вт в полосе 48,5–100 МГц и до 100 Вт в полосе 100–960 МГц. При мощности до 1 Вт — ±5 кГц в полосе 48,5–470 МГц и ±10 кГц в полосе 470–960 МГц.
    clauses:
      - when: { features: translator, power: up to 50 W, frequency: 48.5 MHz to 100 MHz }
        unless: { technology: dvb }
        limit: 2000 Hz
      - when: { features: translator, power: up to 100 W, frequency: over 100 MHz to 960 MHz }
        unless: { technology: dvb }
        limit: 2000 Hz
      - when: { features: translator, power: up to 1 W, frequency: 48.5 MHz to 470 MHz }
        unless: { technology: dvb }
        limit: 5 kHz
        narrower: true
      - when: { features: translator, power: up to 1 W, frequency: over 470 MHz to 960 MHz }
        unless: { technology: dvb }
        limit: 10 kHz
        narrower: true
    remarks:
      - kind: advisory
        code: power-kind
        when: { features: translator, frequency: 48.5 MHz to 960 MHz }
        unless: { technology: dvb }
        en: For note 11, the stated power is read as the vision peak envelope power.
        ru: Для примечания 11 указанная мощность понимается как пиковая мощность огибающей изображения.
      - kind: doubt
        code: relief-needs-translator
        when: { power: up to 1 W, frequency: 48.5 MHz to 960 MHz }
        unless: { technology: dvb, features: translator }
        en: The relief of note 11 for 1 W or less (±5 or ±10 kHz) might cover any station. It is granted only to a translator.
        ru: Послабление примечания 11 для мощности до 1 Вт (±5 или ±10 кГц) можно отнести к любой станции. Оно применяется только к ретрансляторам (translator).

  - note: 12
    en: DVB transmitters have ±100 Hz at 174–230 and 470–862 MHz, and ±1.16 Hz in a single-frequency network.
    ru: Передатчики DVB — ±100 Гц в полосах 174–230 и 470–862 МГц и ±1,16 Гц в одночастотной сети.
    clauses:
      - when: { technology: dvb, frequency: [174 MHz to 230 MHz, 470 MHz to 862 MHz] }
        limit: 100 Hz
      - when: { technology: dvb, features: sfn }
        limit: 1.16 Hz
        narrower: true

  - note: 13
    en: Radio-relay equipment commissioned before 1995 keeps 100 ppm.
    ru: Радиорелейное оборудование, введённое в эксплуатацию до 1995 года, сохраняет норму 100 млн⁻¹.
    clauses:
      - when: { commissioned: before 1995-01-01 }
        limit: 100 ppm

  - note: 14
    en: Aircraft stations have ±10 Hz with 25 kHz channels on international routes and with 8.33 kHz channels, and 2 ppm in digital data mode.
    ru: Станции воздушных судов — ±10 Гц при разносе 25 кГц на международных авиалиниях и при разносе 8,33 кГц; в режиме цифровой передачи данных — 2 млн⁻¹.
    clauses:
      - when: { features: international, spacing: 25 kHz }
        limit: 10 Hz
        remarks: *ten-hertz
      - when: { spacing: 8.33 kHz to 8.334 kHz }
        limit: 10 Hz
        remarks: *ten-hertz
      - when: { features: data-mode }
        limit: 2 ppm

  - note: 15
    en: The figure is for fixed working frequencies. Any other station must keep its emission inside the allocated band.
    ru: Норма относится к фиксированным рабочим частотам. Остальные станции не должны излучать вне выделенной полосы.
    clauses:
      - when: { features: frequency-agile }
        insideAllocation: true
        remarks:
          - kind: advisory
            code: frequency-agile
            en: A frequency-agile station has no ± limit. Its whole emission must stay inside the allocation.
            ru: Для станции без фиксированных частот отклонение не нормируется. Всё её излучение должно оставаться в выделенной полосе.

  - note: 16
    en: 1.5 ppm is recommended for land mobile service stations with 12.5 kHz channels at 470–960 MHz.
    ru: Для станций сухопутной подвижной службы с разносом 12,5 кГц в полосе 470–960 МГц рекомендуется 1,5 млн⁻¹.
    remarks:
      - kind: advisory
        code: recommended-limit
        when: { station: [base, land-mobile], spacing: 12.5 kHz, frequency: 470 MHz to 960 MHz }
        en: Note 16 recommends 1.5 ppm for 12.5 kHz channels. It is not binding; state it as your own limit to apply it.
        ru: Примечание 16 рекомендует 1,5 млн⁻¹ при разносе 12,5 кГц. Это не обязательное требование; чтобы применить его, задайте свою норму.

  - note: 17
    en: Mobile radionavigation stations may have 1500 ppm, provided that the emission stays inside the allocated band.
    ru: Радионавигационным подвижным станциям разрешено 1500 млн⁻¹, если излучение остаётся в выделенной полосе.
    clauses:
      - when: { features: mobile-radionavigation }
        limit: 1500 ppm
        insideAllocation: true
        remarks:
          - kind: doubt
            code: misprinted-mark
            en: The row is marked 27), but the notes end at 23. The mark is read as note 17, which fits the row and is cited nowhere else.
            ru: У строки стоит сноска 27), но примечаний всего 23. Она прочитана как примечание 17, которое подходит к строке и больше нигде не упомянуто.
          - kind: advisory
            code: inside-allocation
            en: Note 17 allows 1500 ppm only while the emission stays inside the allocated band. That is checked only where the allocation is stated.
            ru: Примечание 17 допускает 1500 млн⁻¹, только пока излучение остаётся в выделенной полосе. Это проверяется, лишь когда полоса (allocation) указана.

  - note: 18
    en: Ground stations of aeronautical radionavigation have 20 ppm.
    ru: Сухопутные станции воздушной радионавигации — 20 млн⁻¹.
    clauses:
      - when: { features: ground }
        limit: 20 ppm

  - note: 19
    en: Wideband systems have 0.5 ppm in space and 0.3 ppm on earth; a single channel per carrier has 0.2 ppm in both.
    ru: Широкополосные системы — 0,5 млн⁻¹ для космических и 0,3 млн⁻¹ для земных станций; один канал на несущей — 0,2 млн⁻¹ для тех и других.
    clauses:
      - when: { features: wideband, station: space }
        limit: 0.5 ppm
      - when: { features: wideband, station: earth }
        limit: 0.3 ppm
      - when: { features: scpc }
        limit: 0.2 ppm

  - note: 20
    en: Satellite emergency position-indicating radiobeacons at 406–406.1 MHz have 20 ppm.
    ru: Спутниковые аварийные радиомаяки в полосе 406–406,1 МГц — 20 млн⁻¹.
    clauses:
      - when: { station: epirb, frequency: 406 MHz to 406.1 MHz }
        limit: 20 ppm

  - note: 21
    en: Short-range devices up to 25 kHz wide follow Table 2, with ±10 kHz to 300 MHz, ±12 kHz to 500 MHz and ±12.5 kHz to 1000 MHz. Wider ones have 100 ppm at 25–1000 MHz. Above 1000 MHz all have 50 ppm.
    ru: Устройства малого радиуса действия с НШПЧ до 25 кГц — по таблице 2 (±10 кГц до 300 МГц, ±12 кГц до 500 МГц, ±12,5 кГц до 1000 МГц); с большей НШПЧ — 100 млн⁻¹ в диапазоне 25–1000 МГц. Выше 1000 МГц для всех — 50 млн⁻¹.
    clauses:
      # Table 2
      - when: { bandwidth: up to 25 kHz, frequency: below 29.7 MHz }
        limit: 10 kHz
      - when: { bandwidth: up to 25 kHz, frequency: 29.7 MHz to 100 MHz }
        limit: 10 kHz
      - when: { bandwidth: up to 25 kHz, frequency: over 100 MHz to 300 MHz }
        limit: 10 kHz
      - when: { bandwidth: up to 25 kHz, frequency: over 300 MHz to 500 MHz }
        limit: 12 kHz
      - when: { bandwidth: up to 25 kHz, frequency: over 500 MHz to 1000 MHz }
        limit: 12.5 kHz
      # The text under it
      - when: { bandwidth: over 25 kHz, frequency: 25 MHz to 1000 MHz }
        limit: 100 ppm
      - when: { frequency: over 1000 MHz }
        limit: 50 ppm

  - note: 22
    en: Amplitude-modulated data access at 71–76, 81–86 and 92–95 GHz has 200 ppm.
    ru: Станции радиодоступа для передачи данных с амплитудной модуляцией в диапазонах 71–76, 81–86 и 92–95 ГГц — 200 млн⁻¹.
    clauses:
      - when: { emission: am, frequency: [71 GHz to 76 GHz, 81 GHz to 86 GHz, 92 GHz to 95 GHz] }
        limit: 200 ppm

  - note: 23
    en: Stationary amplitude-modulated broadcast transmitters at 148.5–283.5 kHz, 526.5–1606.5 kHz and 3.95–26.1 MHz have 1 ppm.
    ru: Стационарные вещательные передатчики с амплитудной модуляцией в диапазонах 148,5–283,5 кГц, 526,5–1606,5 кГц и 3,95–26,1 МГц — 1 млн⁻¹.
    clauses:
      - when:
          emission: am
          frequency: [0.1485 MHz to 0.2835 MHz, 0.5265 MHz to 1.6065 MHz, 3.95 MHz to 26.1 MHz]
        limit: 1 ppm
        remarks:
          - kind: advisory
            code: note-23-scope
            en: Note 23 is applied to any amplitude modulation in its ranges, single sideband included, unless the band has a row for the station as synchronized or digital.
            ru: Примечание 23 применяется в своих диапазонах к любой амплитудной модуляции, включая однополосную, если в полосе нет отдельной строки для этой станции как синхронной или цифровой.
