band: 9-535kHz
en: 9–535 kHz
ru: 9–535 кГц
frequency: over 9 kHz to 535 kHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    limit: 10 Hz

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    rows:
      - item: 2.1
        ru: Стационарные станции воздушной подвижной службы
        en: Aeronautical stations
        when: { station: aeronautical }
        limit: 50 ppm
      - item: 2.2
        ru: Береговые станции
        en: Coast stations
        when: { station: coast }
        limit: 100 ppm
        notes: [1]

  - item: 3
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - item: 3.1
        ru: Судовые станции
        en: Ship stations
        when: { station: ship }
        limit: 200 ppm
        notes: [2]
      - item: 3.2
        ru: Судовые аварийные передатчики (станции)
        en: Ship emergency transmitters
        when: { station: ship-emergency }
        limit: 500 ppm
        notes: [3]
      - item: 3.3
        ru: Станции спасательных средств
        en: Survival craft stations
        when: { station: survival-craft }
        limit: 500 ppm
      - item: 3.4
        ru: Станции воздушных судов
        en: Aircraft stations
        when: { station: aircraft }
        limit: 100 ppm

  - item: 4
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 100 ppm

  - item: 5
    ru: Радиовещательные станции
    en: Broadcasting stations
    when: { station: broadcast }
    limit: 10 Hz
    notes: [23]
    rows:
      - ru: Радиовещательные станции, работающие в режиме синхронизации частоты
        en: Synchronized broadcasting stations
        when: { features: synchronized }
        limit: 0.01 Hz
        remarks:
          - kind: advisory
            code: keeps-own-row
            when: { emission: am, frequency: [148.5 kHz to 283.5 kHz, from 526.5 kHz] }
            en: A synchronized or digital station keeps the figure of its own row; the 1 ppm of note 23 does not replace it.
            ru: Синхронная или цифровая станция сохраняет норму своей строки; 1 млн⁻¹ из примечания 23 её не заменяет.

  - item: 6
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21]
