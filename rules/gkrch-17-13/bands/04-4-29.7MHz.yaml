band: 4-29.7MHz
en: 4–29.7 MHz
ru: 4–29,7 МГц
frequency: over 4 MHz to 29.7 MHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    rows:
      - item: 1.1
        ru: Излучения на одной боковой полосе и на независимой боковой полосе
        en: Single-sideband and independent-sideband emissions
        when: { emission: [ssb, isb] }
        limit: 20 Hz
      - item: 1.2
        ru: Излучения класса F1B
        en: Class F1B emissions
        when: { emission: F1B }
        limit: 10 Hz
      - item: 1.3
        ru: Излучения других классов
        en: Emissions of other classes
        unless: { emission: [ssb, isb, F1B] }
        rows:
          - ru: мощностью 500 Вт и менее
            en: 500 W or less
            when: { power: up to 500 W }
            limit: 20 ppm
          - ru: мощностью более 500 Вт
            en: over 500 W
            when: { power: over 500 W }
            limit: 10 ppm

  - item: 2
    ru: Станции широкополосные, многоканальные, передача с системой внешней синхронизации
    en: Wideband multichannel stations with external synchronization
    when: { features: wideband-synchronized }
    limit: [2 % of bandwidth, 2000 Hz]
    overrules: [1]
    remarks:
      - kind: advisory
        code: lesser-of-two
        en: Item 2 is read as the lesser of 2 % of the necessary bandwidth and 2000 Hz, and replaces item 1 for a fixed station.
        ru: Пункт 2 прочитан как меньшее из 2 % НШПЧ и 2000 Гц; для фиксированной станции он заменяет п. 1.

  - item: 3
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    rows:
      - item: 3.1
        ru: Береговые станции
        en: Coast stations
        when: { station: coast }
        limit: 20 Hz
        notes: [1]
        rows:
          - ru: с излучением класса A1A
            en: class A1A
            when: { emission: A1A }
            limit: 10 ppm
            doubtfulNotes: [1]
      - item: 3.2
        ru: Стационарные станции воздушной подвижной службы
        en: Aeronautical stations
        when: { station: aeronautical }
        limit: 10 Hz
      - item: 3.3
        ru: Базовые станции
        en: Base stations
        when: { station: base }
        limit: 20 ppm
        notes: [6]

  - item: 4
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - item: 4.1
        ru: Судовые станции
        en: Ship stations
        when: { station: ship }
        rows:
          - ru: с излучением класса A1A
            en: class A1A
            when: { emission: A1A }
            limit: 10 ppm
          - ru: с излучением других классов, кроме A1A
            en: classes other than A1A
            unless: { emission: A1A }
            limit: 50 Hz
            notes: [2, 8]
      - item: 4.2
        ru: Станции спасательных средств
        en: Survival craft stations
        when: { station: survival-craft }
        limit: 50 ppm
      - item: 4.3
        ru: Станции воздушных судов, однополосная телефония
        en: Aircraft stations, single-sideband telephony
        when: { station: aircraft, emission: ssb-telephony }
        limit: 20 Hz
      - item: 4.4
        ru: Сухопутные подвижные станции
        en: Land mobile stations
        when: { station: land-mobile }
        limit: 40 ppm
        notes: [9]

  - item: 5
    ru: Радиовещательные станции
    en: Broadcasting stations
    when: { station: broadcast }
    limit: 10 Hz
    notes: [23]
    rows:
      - item: 5.1
        ru: Радиовещательные станции, работающие в режиме синхронизации частоты
        en: Synchronized broadcasting stations
        when: { features: synchronized }
        limit: 0.1 Hz
        remarks:
          - kind: advisory
            code: keeps-own-row
            when: { emission: am, frequency: up to 26.1 MHz }
            en: A synchronized or digital station keeps the figure of its own row; the 1 ppm of note 23 does not replace it.
            ru: Синхронная или цифровая станция сохраняет норму своей строки; 1 млн⁻¹ из примечания 23 её не заменяет.
      - item: 5.2
        ru: Станции цифрового звукового вещания
        en: Digital sound broadcasting stations
        when: { features: digital }
        limit: 1 ppm

  - item: 6
    ru: Космические станции
    en: Space stations
    when: { station: space }
    limit: 20 ppm

  - item: 7
    ru: Земные станции
    en: Earth stations
    when: { station: earth }
    limit: 20 ppm

  - item: 8
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21]
