# Items 1 to 3 are the table's three columns. An empty cell has no row.
bands:
  - band: below-25MHz
    en: Below 25 MHz
    ru: Ниже 25 МГц
    frequency: below 25 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 100 ppm
        notes: [1, 2, 3]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 100 ppm
        doubtfulNotes: [2] # marked in the first column, but worded for any station
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 200 ppm
        doubtfulNotes: [2]

  - band: 25-50MHz
    en: 25–50 MHz
    ru: 25–50 МГц
    frequency: 25 MHz to 50 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 20 ppm
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 20 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 50 ppm

  - band: 72-76MHz
    en: 72–76 MHz
    ru: 72–76 МГц
    frequency: 72 MHz to 76 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 50 ppm

  - band: 150-174MHz
    en: 150–174 MHz
    ru: 150–174 МГц
    frequency: 150 MHz to 174 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 5 ppm
        notes: [5, 11]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 5 ppm
        notes: [6]
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 50 ppm
        notes: [4, 6]

  - band: 216-220MHz
    en: 216–220 MHz
    ru: 216–220 МГц
    frequency: 216 MHz to 220 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.0 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.0 ppm

  - band: 220-222MHz
    en: 220–222 MHz
    ru: 220–222 МГц
    frequency: 220 MHz to 222 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 0.1 ppm
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 1.5 ppm
        notes: [12]
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.5 ppm
        notes: [12]

  - band: 421-512MHz
    en: 421–512 MHz
    ru: 421–512 МГц
    frequency: 421 MHz to 512 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 2.5 ppm
        notes: [7, 11, 14]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 5 ppm
        notes: [8]
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 5 ppm
        notes: [8]

  - band: 806-809MHz
    en: 806–809 MHz
    ru: 806–809 МГц
    frequency: 806 MHz to 809 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.0 ppm
        notes: [14]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 1.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.5 ppm

  - band: 809-824MHz
    en: 809–824 MHz
    ru: 809–824 МГц
    frequency: 809 MHz to 824 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.5 ppm
        notes: [14]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 2.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 2.5 ppm

  - band: 851-854MHz
    en: 851–854 MHz
    ru: 851–854 МГц
    frequency: 851 MHz to 854 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.0 ppm
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 1.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.5 ppm

  - band: 854-869MHz
    en: 854–869 MHz
    ru: 854–869 МГц
    frequency: 854 MHz to 869 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.5 ppm
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 2.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 2.5 ppm

  - band: 896-901MHz
    en: 896–901 MHz
    ru: 896–901 МГц
    frequency: 896 MHz to 901 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 0.1 ppm
        notes: [14]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 1.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.5 ppm

  - band: 902-928MHz
    en: 902–928 MHz
    ru: 902–928 МГц
    frequency: 902 MHz to 928 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 2.5 ppm
        notes: [13]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 2.5 ppm
        notes: [13]
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 2.5 ppm
        notes: [13]

  - band: 929-930MHz
    en: 929–930 MHz
    ru: 929–930 МГц
    frequency: 929 MHz to 930 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 1.5 ppm

  - band: 935-940MHz
    en: 935–940 MHz
    ru: 935–940 МГц
    frequency: 935 MHz to 940 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 0.1 ppm
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 1.5 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 1.5 ppm

  - band: 1427-1435MHz
    en: 1427–1435 MHz
    ru: 1427–1435 МГц
    frequency: 1427 MHz to 1435 MHz
    rows:
      - item: 1
        en: Fixed and base stations
        ru: Фиксированные и базовые станции
        when: { station: [fixed, base] }
        limit: 300 ppm
        notes: [9]
      - item: 2
        en: Mobile stations over 2 W
        ru: Подвижные станции более 2 Вт
        when: { station: mobile, power: over 2 W }
        limit: 300 ppm
      - item: 3
        en: Mobile stations of 2 W or less
        ru: Подвижные станции до 2 Вт
        when: { station: mobile, power: up to 2 W }
        limit: 300 ppm
