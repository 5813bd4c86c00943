id: fcc-90.213
en: 47 CFR 90.213 (text of 2020)
ru: 47 CFR 90.213 (редакция 2020 года)
version: 2020 r2 # an unofficial copy of that year, last amended in 2004
errorShare: 0.1 # the rule sets none; a tenth of the limit is our choice

facts:
  station:
    kind: choice
    unstated: refuse
    en: kind of station
    ru: категория станции
    values:
      fixed: { en: fixed station, ru: фиксированная станция }
      base: { en: base station, ru: базовая станция }
      mobile: { en: mobile station, ru: подвижная станция }
      land-mobile: { parent: mobile, en: land mobile station, ru: сухопутная подвижная станция }
      portable: { parent: land-mobile, en: portable station, ru: носимая станция }
  power: { kind: power, en: maximum rated output power, ru: наибольшая номинальная мощность }
  emission:
    kind: emission
    en: emission class or designator
    ru: класс или обозначение излучения
    values:
      ssb: { en: single sideband, ru: одна боковая полоса, classes: "[HRJ].." }
  bandwidth: { kind: frequency, en: necessary bandwidth, ru: необходимая ширина полосы }
  spacing:
    kind: frequency
    en: width of the channel that it is built for, such as 12.5 kHz
    ru: ширина канала, для которой он рассчитан, например 12,5 кГц
  features:
    kind: set
    en: features
    ru: особенности
    values:
      public-safety: { en: in the Public Safety Pool, ru: служба общественной безопасности }
      travellers-information:
        { en: travellers' information station, ru: станция дорожной информации }
      long-distance: { en: disaster or long-distance circuit, ru: аварийная или дальняя связь }
      itinerant: { en: built for itinerant frequencies, ru: частоты для временной работы }
      low-power: { en: built for low-power use, ru: для маломощных применений }
      tdm: { en: time-division multiplex, ru: временное уплотнение }
      paging:
        { en: paging on a paging-only frequency, ru: персональный вызов на выделенной частоте }

remarks:
  - kind: advisory
    code: dated-text
    en: The figures are from an unofficial copy of 2020. An amendment of December 2024 (89 FR 100852) is not in it. Compare with the current eCFR.
    ru: Значения взяты из неофициальной копии 2020 года. Поправка декабря 2024 года (89 FR 100852) не учтена. Сверьтесь с действующим eCFR.
  - kind: gap
    code: by-authorisation
    when: { frequency: over 2450 MHz }
    en: Above 2450 MHz the station's authorisation sets the limit, and subpart M does for DSRCS at 5850–5925 MHz (note 10).
    ru: Выше 2450 МГц норму задаёт разрешение на станцию, а для DSRCS в полосе 5850–5925 МГц — подраздел M (примечание 10).
