band: 1606.5-4000kHz
en: 1606.5–4000 kHz
ru: 1606,5–4000 кГц
frequency: over 1606.5 kHz to 4000 kHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    rows:
      - ru: мощностью 200 Вт и менее
        en: 200 W or less
        when: { power: up to 200 W }
        limit: 100 ppm
      - ru: мощностью более 200 Вт
        en: over 200 W
        when: { power: over 200 W }
        limit: 50 ppm
      - item: 1.1
        ru: Излучения на одной боковой полосе (радиотелефония)
        en: Single-sideband emissions (telephony)
        when: { emission: ssb-telephony }
        limit: 20 Hz
      - item: 1.2
        ru: Излучения частотной модуляции любой мощности
        en: Frequency-modulated emissions of any power
        when: { emission: fm }
        limit: 10 Hz

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    rows:
      - item: 2.1
        ru: Базовые станции (кроме 2.2)
        en: Base stations (except 2.2)
        remarks:
          - kind: doubt
            code: covers-all-land
            unless: { station: base }
            en: Item 2.1 names base stations only. It is read to cover every land station, since its notes speak of coast and aeronautical ones.
            ru: В п. 2.1 названы только базовые станции. Он отнесён ко всем сухопутным, так как его примечания говорят о береговых и авиационных станциях.
        rows:
          - ru: мощностью 200 Вт и менее
            en: 200 W or less
            when: { power: up to 200 W }
            limit: 100 ppm
            notes: [1, 4, 5]
          - ru: мощностью более 200 Вт
            en: over 200 W
            when: { power: over 200 W }
            limit: 50 ppm
            notes: [1, 4, 5]
      - item: 2.2
        ru: Излучения на одной боковой полосе (радиотелефония)
        en: Single-sideband emissions (telephony)
        when: { emission: ssb-telephony }
        limit: 20 Hz
        notes: [1, 4] # printed at 2.1
        remarks:
          - kind: doubt
            code: note-5-looser
            when: { power: up to 2 W }
            en: Note 5 would allow ±40 Hz at 2 W or less. The stricter item 2.2 is applied.
            ru: Примечание 5 допускало бы ±40 Гц при мощности до 2 Вт. Применён более жёсткий п. 2.2.
          - kind: doubt
            code: note-4-reaches
            when: { station: aeronautical, features: aeronautical-exclusive }
            en: Note 4 is printed at item 2.1. It is applied to item 2.2 as well.
            ru: Примечание 4 напечатано у п. 2.1. Оно применено и к п. 2.2.
          - kind: doubt
            code: note-1-reaches
            when: { station: coast, features: dsc }
            en: Note 1 is printed at item 2.1. It is applied to item 2.2 as well.
            ru: Примечание 1 напечатано у п. 2.1. Оно применено и к п. 2.2.

  - item: 3
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - item: 3.1
        ru: Судовые станции
        en: Ship stations
        when: { station: ship }
        rows:
          - ru: с излучением класса А1А
            en: class A1A
            when: { emission: A1A }
            limit: 50 ppm
      - item: 3.2
        ru: Станции спасательных средств
        en: Survival craft stations
        when: { station: survival-craft }
        limit: 100 ppm
      - item: 3.3
        ru: Радиомаяки – указатели места бедствия
        en: Emergency position-indicating radiobeacons
        when: { station: epirb }
        limit: 100 ppm
      - item: 3.4
        ru: Станции воздушных судов
        en: Aircraft stations
        when: { station: aircraft }
        limit: 20 Hz
      - item: 3.5
        ru: Сухопутные подвижные станции
        en: Land mobile stations
        when: { station: land-mobile }
        limit: 50 ppm
        notes: [6]

  - item: 4
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    rows:
      - ru: мощностью 200 Вт и менее
        en: 200 W or less
        when: { power: up to 200 W }
        limit: 20 ppm
      - ru: мощностью более 200 Вт
        en: over 200 W
        when: { power: over 200 W }
        limit: 10 ppm
      - ru: Радиомаяки в полосе радиочастот 1606,5-1800 кГц
        en: Radiobeacons at 1606.5–1800 kHz
        when: { station: radiobeacon, frequency: 1606.5 kHz to 1800 kHz }
        limit: 50 ppm

  - item: 5
    ru: Радиовещательные станции (кроме 5.1, 5.2)
    en: Broadcasting stations (except 5.1, 5.2)
    when: { station: broadcast }
    limit: 10 Hz # printed one line lower
    notes: [23]
    remarks: &shifted-figure
      - kind: doubt
        code: shifted-figure
        en: In the available copy item 5 is empty and item 5.1 holds two figures. They are read as 10 Hz for item 5 and 20 ppm for item 5.1, with note 23 on both.
        ru: В имеющемся экземпляре п. 5 пуст, а в п. 5.1 стоят два числа. Они прочитаны как 10 Гц для п. 5 и 20 млн⁻¹ для п. 5.1, с примечанием 23 для обоих.
      - kind: advisory
        code: power-kind
        when: { emission: A3E }
        en: For item 5.1, the stated power is read as the carrier power.
        ru: Для п. 5.1 указанная мощность понимается как мощность несущей.
    rows:
      - item: 5.1
        ru: Радиовещательные станции излучения А3Е с мощностью несущей 10 кВт и менее
        en: Class A3E broadcasting stations with a carrier of 10 kW or less
        when: { emission: A3E, power: up to 10 kW }
        unless: { features: [synchronized, digital] }
        limit: 20 ppm
        notes: [23]
        remarks: *shifted-figure
      - item: 5.2
        ru: Радиовещательные станции, работающие в режиме синхронизации частоты
        en: Synchronized broadcasting stations
        when: { features: synchronized }
        limit: 0.1 Hz
        remarks:
          - kind: advisory
            code: keeps-own-row
            when: { emission: am, frequency: from 3950 kHz }
            en: A synchronized or digital station keeps the figure of its own row; the 1 ppm of note 23 does not replace it.
            ru: Синхронная или цифровая станция сохраняет норму своей строки; 1 млн⁻¹ из примечания 23 её не заменяет.
      - item: 5.3
        ru: Станции цифровые звукового радиовещания
        en: Digital sound broadcasting stations
        when: { features: digital }
        limit: 1 ppm

  - item: 6
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21]
