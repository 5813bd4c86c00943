band: 100-470MHz
en: 100–470 MHz
ru: 100–470 МГц
frequency: over 100 MHz to 470 MHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    rows:
      - ru: мощностью 50 Вт и менее
        en: 50 W or less
        when: { power: up to 50 W }
        limit: 20 ppm
      - ru: мощностью более 50 Вт
        en: over 50 W
        when: { power: over 50 W }
        limit: 10 ppm
      - ru: радиорелейные станции
        en: radio-relay stations
        when: { station: radio-relay }
        limit: 15 ppm
        notes: [13]
      - ru: Станции радиодоступа для технологий закрытых систем
        en: Closed-system radio access stations
        when: { technology: closed-access }
        limit: 20 ppm

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    rows:
      - item: 2.1
        ru: Береговые станции
        en: Coast stations
        when: { station: coast }
        limit: 5 ppm
      - item: 2.2
        ru: Стационарные станции воздушной подвижной службы
        en: Aeronautical stations
        when: { station: aeronautical }
        limit: 20 ppm
        notes: [7]
        rows:
          - ru: при разносе каналов 50 кГц
            en: 50 kHz channels
            when: { spacing: 50 kHz }
            limit: 50 ppm
            doubtfulNotes: [7]
      - item: 2.3
        ru: Базовые станции при разносе частот между соседними каналами не менее 20 кГц
        en: Base stations with a channel spacing of 20 kHz or more
        when: { station: base, spacing: from 20 kHz }
        rows:
          - ru: в полосе радиочастот 100-235 МГц
            en: 100–235 MHz
            when: { frequency: 100 MHz to 235 MHz }
            limit: 10 ppm
          - ru: в полосе радиочастот 235-401 МГц
            en: 235–401 MHz
            when: { frequency: over 235 MHz to 401 MHz }
            limit: 7 ppm
          - ru: в полосе радиочастот 401-470 МГц
            en: 401–470 MHz
            when: { frequency: over 401 MHz to 470 MHz }
            limit: 5 ppm
      - item: 2.4
        ru: Базовые станции сетей подвижной радиосвязи стандарта DMR
        en: DMR base stations
        when: { station: base, technology: dmr }
        rows:
          - ru: в полосе радиочастот 146-174 МГц
            en: 146–174 MHz
            when: { frequency: 146 MHz to 174 MHz }
            limit: 10 ppm
          - ru: в полосе радиочастот 336-344 МГц
            en: 336–344 MHz
            when: { frequency: 336 MHz to 344 MHz }
            limit: 7 ppm
          - ru: в полосе радиочастот 401-470 МГц
            en: 401–470 MHz
            when: { frequency: 401 MHz to 470 MHz }
            limit: 5 ppm
      - item: 2.5
        ru: Базовые станции сетей подвижной радиосвязи стандарта TETRA в полосе 380-470 МГц
        en: TETRA base stations at 380–470 MHz
        when: { station: base, technology: tetra, frequency: 380 MHz to 470 MHz }
        limit: 0.2 ppm
      - item: 2.6
        ru: Базовые станции сетей подвижной радиосвязи, использующие угловую модуляцию
        en: Base stations with angle modulation
        when: { station: base, emission: angle }
        overrules: [2.3]
        rows:
          - ru: разнос частот между соседними каналами 12,5 кГц
            en: 12.5 kHz channels
            when: { spacing: 12.5 kHz }
            limit: 1 ppm
          - ru: разнос частот между соседними каналами 25 кГц
            en: 25 kHz channels
            when: { spacing: 25 kHz }
            limit: 2 ppm
      - item: 2.7
        ru: Базовые станции и ретрансляторы в сетях подвижной радиотелефонной связи стандарта IMT-МС-450
        en: IMT-MC-450 base stations and repeaters
        when: { station: base, technology: imt-mc-450 }
        limit: 0.05 ppm

  - item: 3
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - item: 3.1
        ru: Судовые станции и станции спасательных средств
        en: Ship and survival craft stations
        when: { station: [ship, survival-craft] }
        rows:
          - ru: в полосе радиочастот 156-174 МГц
            en: 156–174 MHz
            when: { frequency: 156 MHz to 174 MHz }
            limit: 10 ppm
          - ru: вне полосы радиочастот 156-174 МГц
            en: outside 156–174 MHz
            unless: { frequency: 156 MHz to 174 MHz }
            limit: 50 ppm
          - ru: станции внутрисудовой связи
            en: on-board communication stations
            when: { station: on-board }
            limit: 5 ppm
      - item: 3.2
        ru: Станции воздушных судов
        en: Aircraft stations
        when: { station: aircraft }
        limit: 30 ppm
        notes: [14]
        rows:
          - ru: при разносе каналов 50 кГц
            en: 50 kHz channels
            when: { spacing: 50 kHz }
            limit: 50 ppm
            doubtfulNotes: [14]
      - item: 3.3
        ru: Сухопутные подвижные станции при разносе частот между соседними каналами не менее 20 кГц
        en: Land mobile stations with a channel spacing of 20 kHz or more
        when: { station: land-mobile, spacing: from 20 kHz }
        rows:
          - ru: в полосе радиочастот 146-235 МГц
            en: 146–235 MHz
            when: { frequency: 146 MHz to 235 MHz }
            limit: 10 ppm
          - ru: в полосе радиочастот 235-401 МГц
            en: 235–401 MHz
            when: { frequency: over 235 MHz to 401 MHz }
            limit: 7 ppm
          - ru: в полосе радиочастот 401-470 МГц
            en: 401–470 MHz
            when: { frequency: over 401 MHz to 470 MHz }
            limit: 5 ppm
      - item: 3.4
        ru: Портативное оборудование с мощностью не более 5 Вт, не устанавливаемое на подвижных средствах
        en: Portable equipment of 5 W or less, not mounted in vehicles
        when: { station: portable, power: up to 5 W }
        limit: 15 ppm
        overrules: [3.3]
      - item: 3.5
        ru: Абонентские станции сетей подвижной радиосвязи стандарта DMR
        en: DMR subscriber stations
        when: { station: land-mobile, technology: dmr }
        rows:
          - ru: в полосе радиочастот 146-174 МГц
            en: 146–174 MHz
            when: { frequency: 146 MHz to 174 MHz }
            limit: 10 ppm
          - ru: в полосе радиочастот 300-308 МГц
            en: 300–308 MHz
            when: { frequency: 300 MHz to 308 MHz }
            limit: 7 ppm
          - ru: в полосе радиочастот 401-470 МГц
            en: 401–470 MHz
            when: { frequency: 401 MHz to 470 MHz }
            limit: 5 ppm
      - item: 3.6
        ru: Абонентские станции сетей подвижной радиосвязи стандарта TETRA в полосе радиочастот 380-470 МГц
        en: TETRA subscriber stations at 380–470 MHz
        when: { station: land-mobile, technology: tetra, frequency: 380 MHz to 470 MHz }
        limit: 1000 Hz
      - item: 3.7
        ru: Абонентские станции сетей подвижной радиосвязи, использующие угловую модуляцию
        en: Subscriber stations with angle modulation
        when: { station: land-mobile, emission: angle }
        overrules: [3.3, 3.4]
        rows:
          - ru: разнос частот между соседними каналами 12,5 кГц
            en: 12.5 kHz channels
            when: { spacing: 12.5 kHz }
            limit: 1.5 ppm
          - ru: разнос частот между соседними каналами 25 кГц
            en: 25 kHz channels
            when: { spacing: 25 kHz }
            limit: 2 ppm
      - item: 3.8
        ru: Абонентские станции в сетях подвижной радиотелефонной связи стандарта IMT-МС-450
        en: IMT-MC-450 subscriber stations
        when: { station: land-mobile, technology: imt-mc-450 }
        limit: 300 Hz

  - item: 4
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 50 ppm
    notes: [15]
    rows:
      - ru: в полосе радиочастот 108-117,975 МГц, кроме РЭС воздушной навигации
        en: 108–117.975 MHz, except air navigation
        when: { frequency: 108 MHz to 117.975 MHz }
        unless: { features: air-navigation }
        limit: 20 ppm
        notes: [15]

  - item: 5
    ru: Радиомаяки – указатели места бедствия на радиочастоте 406,025 МГц
    en: Emergency position-indicating radiobeacons on 406.025 MHz
    when: { station: epirb, frequency: 406.025 MHz }
    limit: 2000 Hz
    overrules: [9.a.d]

  - item: 6
    ru: Радиовещательные станции (кроме телевизионных)
    en: Broadcasting stations other than television
    when: { station: sound-broadcast }
    rows:
      - item: 6.1
        ru: Станции аналоговые звукового радиовещания
        en: Analogue sound broadcasting stations
        unless: { features: digital }
        limit: 0.5 ppm
        notes: [10]
      - item: 6.2
        ru: Станции цифровые звукового радиовещания
        en: Digital sound broadcasting stations
        when: { features: digital }
        limit: 1 ppm

  - item: 7
    ru: Радиовещательные станции телевизионные
    en: Television broadcasting stations
    when: { station: tv-broadcast }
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

  - item: 8
    ru: Космические станции
    en: Space stations
    when: { station: space }
    limit: 20 ppm

  - item: 9
    ru: Земные станции
    en: Earth stations
    when: { station: earth }
    limit: 0.5 ppm
    rows:
      - ru: Земные станции низкоорбитальных систем
        en: Earth stations of low-orbit systems
        when: { station: leo-earth }
        limit: 10 ppm
        notes: [20]
        rows:
          - ru: центральные
            en: central
            when: { station: leo-central }
            limit: 0.1 ppm
          - ru: узловые
            en: gateway
            when: { station: leo-gateway }
            limit: 0.5 ppm
          - ru: абонентские
            en: subscriber
            when: { station: leo-subscriber }
            limit: 10 ppm
          - ru: спутниковые аварийные радиомаяки в полосе 406-406,1 МГц
            en: satellite emergency radiobeacons at 406–406.1 MHz
            when: { station: epirb, frequency: 406 MHz to 406.1 MHz }
            notes: [20] # not a printed line, but the stations that this note speaks of
            remarks:
              - kind: doubt
                code: epirb-row
                en: Note 20 is printed at the low-orbit earth stations. It is applied to an emergency beacon anywhere at 406–406.1 MHz except 406.025 MHz, where item 5 gives 2000 Hz.
                ru: Примечание 20 напечатано у земных станций низкоорбитальных систем. Оно применено к аварийному радиомаяку во всей полосе 406–406,1 МГц, кроме частоты 406,025 МГц, для которой п. 5 даёт 2000 Гц.

  - item: 10
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21]
