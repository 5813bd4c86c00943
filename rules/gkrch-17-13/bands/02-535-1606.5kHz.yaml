band: 535-1606.5kHz
en: 535–1606.5 kHz
ru: 535–1606,5 кГц
frequency: over 535 kHz to 1606.5 kHz

rows:
  - item: 1
    ru: Радиовещательные станции
    en: Broadcasting stations
    when: { station: broadcast }
    limit: 10 Hz
    notes: [23]
    rows:
      - item: 1.1
        ru: Радиовещательные станции, работающие в режиме синхронизации частоты
        en: Synchronized broadcasting stations
        when: { features: synchronized }
        limit: 0.01 Hz
        remarks:
          - kind: advisory
            code: keeps-own-row
            when: { emission: am }
            en: A synchronized or digital station keeps the figure of its own row; the 1 ppm of note 23 does not replace it.
            ru: Синхронная или цифровая станция сохраняет норму своей строки; 1 млн⁻¹ из примечания 23 её не заменяет.
      - item: 1.2
        ru: Станции цифровые звукового радиовещания
        en: Digital sound broadcasting stations
        when: { features: digital }
        limit: 1 ppm

  - item: 2
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 100 ppm
