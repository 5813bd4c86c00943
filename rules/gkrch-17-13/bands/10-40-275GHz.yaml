band: 40-275GHz
en: 40–275 GHz
ru: 40–275 ГГц
frequency: over 40 GHz to 275 GHz

ceiling:
  limit: 2 % of bandwidth
  remarks:
    - kind: doubt
      code: merged-cell
      en: The cap of 2 % of the necessary bandwidth is printed beside item 1, in what seems to be a merged cell. It is applied to every row of the band; on a narrower reading it binds item 1 alone.
      ru: Ограничение в 2 % НШПЧ напечатано у п. 1, по-видимому в объединённой ячейке. Оно применено ко всем строкам полосы; при более узком прочтении оно относится только к п. 1.

rows:
  - item: 1
    ru: Фиксированные станции
    en: Fixed stations
    when: { station: fixed }
    limit: 150 ppm
    rows:
      - item: 1.1
        ru: Радиорелейные станции
        en: Radio-relay stations
        when: { station: radio-relay }
        limit: 150 ppm
        notes: [13]
        remarks:
          - kind: doubt
            code: 150-or-15
            en: 150 ppm is applied as printed. Every other radio-relay row has 15 ppm, and note 13 is a relief only against 15, so this may be a misprint for 15.
            ru: Применено 150 млн⁻¹, как напечатано. Во всех других строках радиорелейных станций стоит 15, и примечание 13 даёт послабление только против 15, так что возможна опечатка.
      - item: 1.2
        ru: Станции радиодоступа для технологий закрытых систем
        en: Closed-system radio access stations
        when: { technology: closed-access }
        limit: 15 ppm
        notes: [22]
      - item: 1.3
        ru: Станции радиодоступа стандарта IEEE 802.16
        en: IEEE 802.16 stations
        when: { technology: [802.16-sca, 802.16-ofdm, 802.16-ofdma] }
        limit: 8 ppm

  - item: 2
    ru: Подвижные станции
    en: Mobile stations
    when: { station: mobile }
    limit: 50 ppm

  - item: 3
    ru: Станции радиоопределения
    en: Radiodetermination stations
    when: { station: radiodetermination }
    limit: 5000 ppm
    notes: [15]

  - item: 4
    ru: Радиовещательные станции
    en: Broadcasting stations
    when: { station: broadcast }
    limit: 100 ppm

  - item: 5
    ru: Космические станции
    en: Space stations
    when: { station: space }
    limit: 100 ppm
    notes: [19]

  - item: 6
    ru: Земные станции
    en: Earth stations
    when: { station: earth }
    limit: 100 ppm
    notes: [19]

  - item: 7
    ru: Устройства малого радиуса действия
    en: Short-range devices
    when: { station: srd }
    limit: 50 ppm
