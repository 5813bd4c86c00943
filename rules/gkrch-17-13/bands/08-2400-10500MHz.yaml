band: 2400-10500MHz
en: 2400–10500 MHz
ru: 2400–10500 МГц
frequency: over 2400 MHz to 10500 MHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    rows:
      - ru: мощностью 100 Вт и менее
        en: 100 W or less
        when: { power: up to 100 W }
        limit: 200 ppm
      - ru: мощностью более 100 Вт
        en: over 100 W
        when: { power: over 100 W }
        limit: 50 ppm
      - item: 1.1
        ru: Радиорелейные станции
        en: Radio-relay stations
        when: { station: radio-relay }
        limit: 15 ppm
        notes: [13]
      - item: 1.2
        ru: Станции радиодоступа для технологий закрытых систем в полосе радиочастот 2400 - 3600 МГц
        en: Closed-system radio access stations at 2400–3600 MHz
        when: { technology: closed-access, frequency: 2400 MHz to 3600 MHz }
        limit: 25 ppm
      - item: 1.3
        ru: Станции радиодоступа для технологий закрытых систем в полосе радиочастот 5150 - 6425 МГц
        en: Closed-system radio access stations at 5150–6425 MHz
        when: { technology: closed-access, frequency: 5150 MHz to 6425 MHz }
        limit: 20 ppm
      - item: 1.4
        ru: Станции аналоговых систем распределения сигналов телевизионных программ MMDS
        en: Analogue MMDS stations
        when: { technology: mmds-analog }
        limit: 100 Hz
      - item: 1.5
        ru: Станции цифровых систем распределения сигналов телевизионных программ MMDS
        en: Digital MMDS stations
        when: { technology: mmds-digital }
        limit: 0.1 ppm

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    limit: 100 ppm
    rows:
      - item: 2.1
        ru: Станции радиодоступа стандарта IEEE 802.11a
        en: IEEE 802.11a stations
        when: { station: any, technology: 802.11a }
        limit: 20 ppm
        remarks: &any-station
          - kind: advisory
            code: any-station
            unless: { station: land }
            en: The 802.11 and 802.15 rows are printed under land stations. They are applied to any station of that technology.
            ru: Строки 802.11 и 802.15 напечатаны среди сухопутных станций. Они применяются к любой станции этой технологии.
      - item: 2.2
        ru: Станции радиодоступа стандарта IEEE 802.11b,g
        en: IEEE 802.11b and 802.11g stations
        when: { station: any, technology: [802.11b, 802.11g] }
        limit: 25 ppm
        remarks: *any-station
        rows:
          - ru: станции радиодоступа стандарта IEEE 802.11n (2400-2483,5 МГц)
            en: IEEE 802.11n stations at 2400–2483.5 MHz
            when: { technology: 802.11n, frequency: 2400 MHz to 2483.5 MHz }
            limit: 25 ppm
            remarks: *any-station
      - item: 2.3
        ru: Станции радиодоступа стандарта IEEE 802.11n (5150 - 6425 МГц)
        en: IEEE 802.11n stations at 5150–6425 MHz
        when: { station: any, technology: 802.11n, frequency: 5150 MHz to 6425 MHz }
        limit: 20 ppm
        remarks: *any-station
      - item: 2.4
        ru: Станции стандарта IEEE 802.15
        en: IEEE 802.15 stations
        when: { station: any, technology: 802.15 }
        limit: 75 ppm
        remarks: *any-station
      - item: 2.5
        ru: Базовые станции радиодоступа стандарта IEEE 802.16
        en: IEEE 802.16 base stations
        when: { station: base }
        rows:
          - ru: в режиме SCA и OFDM
            en: SCa and OFDM modes
            when: { technology: [802.16-sca, 802.16-ofdm] }
            limit: 8 ppm
          - ru: в режиме OFDMA
            en: OFDMA mode
            when: { technology: 802.16-ofdma }
            limit: 2 ppm
      - item: 2.6
        ru: Базовые станции радиодоступа стандарта LTE
        en: LTE base stations
        when: { station: base, technology: lte }
        rows:
          - ru: большого радиуса действия
            en: wide area
            when: { cell: wide }
            limit: 0.05 ppm
          - ru: среднего радиуса действия
            en: medium range
            when: { cell: medium }
            limit: 0.1 ppm
          - ru: локального радиуса действия
            en: local area
            when: { cell: local }
            limit: 0.25 ppm

  - item: 3
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - item: 3.1
        ru: Абонентские станции радиодоступа стандарта IEEE 802.16
        en: IEEE 802.16 subscriber stations
        when: { station: land-mobile }
        rows:
          - ru: абонентские станции в режиме SCA
            en: SCa mode
            when: { technology: 802.16-sca }
            limit: 15 ppm
          - ru: абонентские станции в режиме OFDM
            en: OFDM mode
            when: { technology: 802.16-ofdm }
            limit: 8 ppm
          - ru: абонентские станции в режиме OFDMA
            en: OFDMA mode
            when: { technology: 802.16-ofdma }
            limit: 2 ppm
      - item: 3.2
        ru: Абонентские станции радиодоступа стандарта LTE
        en: LTE subscriber stations
        when: { station: land-mobile, technology: lte }
        limit: 0.1 ppm

  - item: 4
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 1250 ppm
    notes: [15]
    rows:
      - ru: с кварцевой стабилизацией
        en: crystal-stabilized
        when: { features: crystal }
        limit: 100 ppm
        notes: [15] # printed at item 4
        remarks: &note-15-reaches
          - kind: doubt
            code: note-15-reaches
            when: { features: frequency-agile }
            en: Note 15 is printed at the general figure of this item. It is applied to the lines under it as well; on a narrower reading the figure of this line would hold.
            ru: Примечание 15 напечатано у общей нормы пункта. Оно применено и к его подпунктам; при более узком прочтении действовала бы норма этой строки.
      - ru: радиомаяки микроволновой системы посадки (в диапазоне радиочастот 5 ГГц)
        en: microwave landing system beacons in the 5 GHz range
        when: { technology: mls, frequency: 5 GHz to 6 GHz }
        limit: 10000 Hz
        notes: [15] # printed at item 4
        remarks: *note-15-reaches

  - item: 5
    ru: Космические станции
    en: Space stations
    when: { station: space }
    limit: 1 ppm
    notes: [19]

  - item: 6
    ru: Земные станции
    en: Earth stations
    when: { station: earth }
    limit: 1 ppm
    notes: [19]
    rows:
      - ru: Земные станции низкоорбитальных систем
        en: Earth stations of low-orbit systems
        when: { station: leo-earth }
        limit: 10 ppm
        doubtfulNotes: [19]
        rows:
          - ru: центральные
            en: central
            when: { station: leo-central }
            limit: 0.1 ppm
            doubtfulNotes: [19]
          - ru: узловые
            en: gateway
            when: { station: leo-gateway }
            limit: 0.3 ppm
            doubtfulNotes: [19]
          - ru: абонентские до 3 ГГц
            en: subscriber, up to 3 GHz
            when: { station: leo-subscriber, frequency: up to 3 GHz }
            limit: 1 ppm
            doubtfulNotes: [19]
          - ru: абонентские выше 3 ГГц
            en: subscriber, above 3 GHz
            when: { station: leo-subscriber, frequency: over 3 GHz }
            limit: 0.3 ppm
            doubtfulNotes: [19]

  - item: 7
    ru: Радиовещательные станции телевизионные
    en: Television broadcasting stations
    when: { station: tv-broadcast }
    limit: 0.1 ppm
    notes: [11, 12]

  - item: 8
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    limit: 50 ppm
