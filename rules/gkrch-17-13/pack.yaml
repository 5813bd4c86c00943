# Table 1 is in bands/, a file to a band; its notes and Table 2 are in notes.yaml.
# The format is described in docs/rule-packs.md, the rulings in docs/norm.md.
id: gkrch-17-13
en: GKRCh Norms 17-13
ru: Нормы ГКРЧ 17-13
version: 2013-05-24 r2 # the day of decision 13-18-03, and the revision of these files

errorShare: 0.1 # §1.6
doppler: # §3.14
  when: { station: space }

decisiveFacts: [technology]
narrowingFacts: [emission, features]

remarks:
  - kind: advisory
    code: earlier-norm
    when: { commissioned: before 2014-01-01 }
    unless: { measured: from 2024-01-01 }
    en: Equipment commissioned before 2014 fell under Norms 17-08 until 1 January 2024 (clause 2 of the decision). Those norms, not this limit, govern a measurement made before that day.
    ru: На оборудование, введённое в эксплуатацию до 2014 года, до 1 января 2024 года распространялись Нормы 17-08 (пункт 2 решения). К измерению, выполненному до этой даты, применяются они, а не эта норма.
  - kind: gap
    code: lost-figure
    when: { station: ship, frequency: over 1606.5 kHz to 4000 kHz }
    en: In this band the available copy gives ships a figure for class A1A only. A general figure was probably lost from it.
    ru: В имеющемся экземпляре для судовых станций этой полосы указана норма только для класса А1А. Общая норма, вероятно, утрачена.
  - kind: gap
    code: wide-srd
    when: { station: srd, frequency: below 25 MHz, bandwidth: over 25 kHz }
    en: Note 21 covers short-range devices wider than 25 kHz only from 25 MHz upwards.
    ru: Примечание 21 охватывает устройства малого радиуса действия с НШПЧ более 25 кГц только начиная с 25 МГц.
  - kind: gap
    code: below-the-table
    when: { frequency: up to 9 kHz }
    en: The table starts above 9 kHz. Check the unit, since a bare number is in hertz and mHz is millihertz.
    ru: Таблица начинается выше 9 кГц. Проверьте единицу, так как число без неё задаёт герцы, а мГц — это миллигерцы.
