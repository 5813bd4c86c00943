band: 10.5-40GHz
en: 10.5–40 GHz
ru: 10,5–40 ГГц
frequency: over 10.5 GHz to 40 GHz

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    limit: 100 ppm
    rows:
      - item: 1.1
        ru: Радиорелейные станции
        en: Radio-relay stations
        when: { station: radio-relay }
        limit: 15 ppm
        notes: [13]
      - item: 1.2
        ru: Станции радиодоступа для технологий закрытых систем
        en: Closed-system radio access stations
        when: { technology: closed-access }
        limit: 20 ppm
      - item: 1.3
        ru: Станции радиодоступа стандарта IEEE 802.16
        en: IEEE 802.16 stations
        when: { technology: [802.16-sca, 802.16-ofdm, 802.16-ofdma] }
        limit: 8 ppm

  - item: 2
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    limit: 300 ppm

  - item: 3
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 3000 ppm
    notes: [15]
    rows:
      - ru: с кварцевой стабилизацией
        en: crystal-stabilized
        when: { features: crystal }
        limit: 500 ppm
        notes: [15] # printed at item 3
        remarks:
          - kind: doubt
            code: note-15-reaches
            when: { features: frequency-agile }
            en: Note 15 is printed at the general figure of this item. It is applied to the lines under it as well; on a narrower reading the figure of this line would hold.
            ru: Примечание 15 напечатано у общей нормы пункта. Оно применено и к его подпунктам; при более узком прочтении действовала бы норма этой строки.

  - item: 4
    ru: Радиовещательные станции
    en: Broadcasting stations
    when: { station: broadcast }
    limit: 100 ppm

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

  - item: 7
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    limit: 50 ppm
