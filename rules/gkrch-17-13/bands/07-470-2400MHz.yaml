band: 470-2400MHz
en: 470–2400 MHz
ru: 470–2400 МГц
frequency: over 470 MHz to 2400 MHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    rows:
      - ru: мощностью 100 Вт и менее
        en: 100 W or less
        when: { power: up to 100 W }
        limit: 100 ppm
      - ru: мощностью более 100 Вт
        en: over 100 W
        when: { power: over 100 W }
        limit: 50 ppm
      - ru: радиорелейные станции
        en: radio-relay stations
        when: { station: radio-relay }
        limit: 15 ppm
        notes: [13]
      - item: 1.1
        ru: Станции радиодоступа для технологий закрытых систем в полосе радиочастот 470-1690 МГц
        en: Closed-system radio access stations at 470–1690 MHz
        when: { technology: closed-access, frequency: 470 MHz to 1690 MHz }
        limit: 50 ppm
      - item: 1.2
        ru: Станции радиодоступа для технологий закрытых систем в полосе радиочастот 1690-2100 МГц
        en: Closed-system radio access stations at 1690–2100 MHz
        when: { technology: closed-access, frequency: over 1690 MHz to 2100 MHz }
        limit: 25 ppm
      - item: 1.3
        ru: Станции аналоговых систем распределения сигналов телевизионных программ MMDS
        en: Analogue MMDS stations
        when: { technology: mmds-analog }
        limit: 100 Hz
      - item: 1.4
        ru: Станции цифровых систем распределения сигналов телевизионных программ MMDS
        en: Digital MMDS stations
        when: { technology: mmds-digital }
        limit: 0.1 ppm
      - item: 1.5
        ru: Радиоудлинители
        en: Radio line extenders
        when: { technology: radio-extender }
        limit: 3 ppm

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    limit: 20 ppm
    notes: [16]
    rows:
      - item: 2.1
        ru: Базовые станции сетей подвижной радиосвязи стандарта DMR
        en: DMR base stations
        when: { station: base, technology: dmr }
        notes: [16] # printed at item 2
        rows:
          - ru: в полосе радиочастот 470-486 МГц
            en: 470–486 MHz
            when: { frequency: 470 MHz to 486 MHz }
            limit: 5 ppm
          - ru: в полосе радиочастот 860-865 МГц
            en: 860–865 MHz
            when: { frequency: 860 MHz to 865 MHz }
            limit: 2 ppm
      - item: 2.2
        ru: Базовые станции и ретрансляторы систем абонентского радиодоступа технологии DECT
        en: DECT base stations and repeaters
        when: { station: base, technology: dect }
        limit: 50000 Hz
      - item: 2.3
        ru: Базовые станции и ретрансляторы стандарта GSM 900/1800
        en: GSM 900/1800 base stations and repeaters
        when: { station: base, technology: gsm }
        rows:
          - ru: стандартные и микро станции
            en: standard and micro stations
            when: { cell: [wide, medium] }
            limit: 20 ppm
          - ru: пико станции
            en: pico stations
            when: { cell: local }
            limit: 20 ppm
      - item: 2.4
        ru: Базовые станции и ретрансляторы стандарта UMTS
        en: UMTS base stations and repeaters
        when: { station: base, technology: umts }
        rows:
          - ru: большого радиуса действия
            en: wide area
            when: { cell: wide }
            limit: 0.05 ppm
          - ru: среднего и локального радиуса действия
            en: medium range and local area
            when: { cell: [medium, local] }
            limit: 0.1 ppm
      - item: 2.5
        ru: Базовые станции и ретрансляторы в сетях подвижной радиотелефонной связи стандарта IMT-МС-2000
        en: IMT-MC-2000 base stations and repeaters
        when: { station: base, technology: imt-mc-2000 }
        limit: 0.05 ppm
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
    limit: 20 ppm
    notes: [16]
    rows:
      - item: 3.1
        ru: Станции абонентские сетей подвижной радиосвязи стандарта DMR
        en: DMR subscriber stations
        when: { station: land-mobile, technology: dmr }
        notes: [16] # printed at item 3
        rows:
          - ru: в полосе радиочастот 470-486 МГц
            en: 470–486 MHz
            when: { frequency: 470 MHz to 486 MHz }
            limit: 5 ppm
          - ru: в полосе радиочастот 815-820 МГц
            en: 815–820 MHz
            when: { frequency: 815 MHz to 820 MHz }
            limit: 2 ppm
      - item: 3.2
        ru: Станции абонентские стандарта GSM 900
        en: GSM 900 subscriber stations
        when: { station: land-mobile, technology: gsm, frequency: up to 1 GHz }
        limit: 20 ppm
      - item: 3.3
        ru: Станции абонентские стандарта GSM 1800
        en: GSM 1800 subscriber stations
        when: { station: land-mobile, technology: gsm, frequency: over 1 GHz }
        limit: 20 ppm
      - item: 3.4
        ru: Станции абонентские стандарта UMTS
        en: UMTS subscriber stations
        when: { station: land-mobile, technology: umts }
        limit: 0.1 ppm
      - item: 3.5
        ru: Станции абонентские в сетях подвижной радиотелефонной связи стандарта IMT-МС-2000
        en: IMT-MC-2000 subscriber stations
        when: { station: land-mobile, technology: imt-mc-2000 }
        limit: 300 Hz
      - item: 3.6
        ru: Станции абонентские стандарта LTE
        en: LTE subscriber stations
        when: { station: land-mobile, technology: lte }
        limit: 0.1 ppm

  - item: 4
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 500 ppm
    notes: [15, 17] # printed as 15), 27)
    rows:
      - ru: с кварцевой стабилизацией
        en: crystal-stabilized
        when: { features: crystal }
        limit: 100 ppm
        notes: [15] # printed at item 4
        doubtfulNotes: [17]
        remarks: &note-15-reaches
          - kind: doubt
            code: note-15-reaches
            when: { features: frequency-agile }
            en: Note 15 is printed at the general figure of this item. It is applied to the lines under it as well; on a narrower reading the figure of this line would hold.
            ru: Примечание 15 напечатано у общей нормы пункта. Оно применено и к его подпунктам; при более узком прочтении действовала бы норма этой строки.
      - ru: станции воздушной радионавигации в полосе радиочастот 726-1427 МГц
        en: aeronautical radionavigation stations at 726–1427 MHz
        when: { features: air-navigation, frequency: 726 MHz to 1427 MHz }
        limit: 50 ppm
        notes: [15, 18] # 15 is printed at item 4
        doubtfulNotes: [17]
        remarks: *note-15-reaches

  - item: 5
    ru: Радиовещательные станции (кроме телевизионных)
    en: Broadcasting stations other than television
    when: { station: sound-broadcast }
    limit: 10 ppm

  - item: 6
    ru: Радиовещательные станции телевизионные (в полосе радиочастот 470-960 МГц)
    en: Television broadcasting stations at 470–960 MHz
    when: { station: tv-broadcast, frequency: 470 MHz to 960 MHz }
    notes: [11, 12]
    rows:
      - ru: работающие в режиме простого смещения частоты (изображение и звуковое сопровождение)
        en: simple offset (vision and sound)
        when: { offset: simple }
        rows:
          - ru: мощностью менее 1000 Вт
            en: below 1000 W
            when: { power: below 1000 W }
            limit: 350 Hz
          - ru: мощностью 1000 Вт и более
            en: 1000 W or more
            when: { power: from 1000 W }
            limit: 100 Hz
      - ru: работающие в режиме точного смещения частоты
        en: precision offset
        when: { offset: precision }
        limit: 1 Hz

  - item: 7
    ru: Космические станции
    en: Space stations
    when: { station: space }
    limit: 20 ppm

  - item: 8
    ru: Земные станции
    en: Earth stations
    when: { station: earth }
    limit: 0.3 ppm
    rows:
      - ru: Земные станции низкоорбитальных систем
        en: Earth stations of low-orbit systems
        when: { station: leo-earth }
        limit: 10 ppm
        rows:
          - ru: центральные
            en: central
            when: { station: leo-central }
            limit: 0.1 ppm
          - ru: узловые до 1 ГГц
            en: gateway, up to 1 GHz
            when: { station: leo-gateway, frequency: up to 1 GHz }
            limit: 0.5 ppm
          - ru: узловые выше 1 ГГц
            en: gateway, above 1 GHz
            when: { station: leo-gateway, frequency: over 1 GHz }
            limit: 0.3 ppm
          - ru: абонентские до 1 ГГц
            en: subscriber, up to 1 GHz
            when: { station: leo-subscriber, frequency: up to 1 GHz }
            limit: 10 ppm
          - ru: абонентские выше 1 ГГц
            en: subscriber, above 1 GHz
            when: { station: leo-subscriber, frequency: over 1 GHz }
            limit: 1 ppm

  - item: 9
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21] # printed after the figure 12
    remarks:
      - kind: doubt
        code: stray-figure
        en: The cell also holds the figure 12, which is taken to be stray, and note 21 is applied. As 12 ppm it would be stricter.
        ru: В ячейке стоит также число 12; оно сочтено лишним, и применено примечание 21. Как 12 млн⁻¹ оно было бы жёстче.
