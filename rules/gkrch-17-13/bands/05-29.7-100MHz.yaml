band: 29.7-100MHz
en: 29.7–100 MHz
ru: 29,7–100 МГц
frequency: over 29.7 MHz to 100 MHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    limit: 20 ppm

  - item: 2
    ru: Сухопутные станции
    en: Land stations
    when: { station: land }
    rows:
      - ru: мощностью 2 Вт и менее
        en: 2 W or less
        when: { power: up to 2 W }
        limit: 30 ppm
      - ru: мощностью более 2 Вт и до 15 Вт включительно
        en: over 2 W, up to 15 W
        when: { power: over 2 W to 15 W }
        limit: 20 ppm
      - ru: мощностью более 15 Вт
        en: over 15 W
        when: { power: over 15 W }
        limit: 10 ppm

  - item: 3
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    rows:
      - ru: мощностью 2 Вт и более
        en: 2 W or more
        when: { power: from 2 W }
        limit: 20 ppm
      - ru: носимые мощностью не более 2 Вт
        en: hand-held, 2 W or less
        when: { station: portable, power: up to 2 W }
        limit: 40 ppm

  - item: 4
    ru: Портативное оборудование мощностью не более 5 Вт, не устанавливаемое на передвижных средствах
    en: Portable equipment of 5 W or less, not mounted in vehicles
    when: { station: portable, power: up to 5 W }
    limit: 40 ppm

  - item: 5
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 50 ppm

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

  - item: 10
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    notes: [21]
